import { valuesInText, type ShownValues } from '@/shared/page/values';
import { entryOf } from '@/shared/util/entry-of';
import { OVERLAY_TAG, tidy, type Root } from './dom';
import { isRendered } from './state-of';

const MOST_NODES = 6000;
const MOST_VALUES = 1500;
const LONGEST_LABEL = 40;
const NOT_DATA = `script,style,noscript,template,svg,th,dt,label,[role=columnheader],${OVERLAY_TAG}`;
const CELL = 'td,dd,[role=cell],[role=gridcell]';

/** A cell's column heading, or the term that stands before it. */
function labelOf(cell: Element): string {
  const before = cell.previousElementSibling;
  const row = cell.parentElement;
  const head = cell.closest('table,[role=grid],[role=table]')?.querySelector('th,[role=columnheader]')?.parentElement;
  const hasColumns = head && !head.querySelector(CELL) && head.childElementCount === row?.childElementCount;
  const label = hasColumns ? head.children[[...row.children].indexOf(cell)] : before?.matches('dt,th') ? before : null;
  return tidy(label?.textContent).slice(0, LONGEST_LABEL);
}

/** Gathers the values that one page shows over time, since tabs close and rows scroll away. */
export function createPageValues(): { read: (roots: Iterable<Root>) => boolean; list: () => ShownValues[] } {
  const groups = new Map<string, Omit<ShownValues, 'digests'> & { digests: Set<string> }>();
  let [count, nodes] = [0, 0];

  function add(text: string, label: string, hidden: boolean): void {
    // Out of a cell, text that is not drawn is a closed menu or a template.
    if (!text || count >= MOST_VALUES || (hidden && !label)) return;
    const { digests } = entryOf(groups, `${hidden} ${label}`, () => ({
      label,
      hidden: hidden || undefined,
      digests: new Set<string>(),
    }));
    for (const value of valuesInText(text)) if (!digests.has(value) && digests.add(value)) count++;
  }

  function walk(element: Element, outer: string): void {
    if (nodes++ > MOST_NODES) return;
    const label = element.matches(CELL) ? labelOf(element) : outer;
    const isField = element.matches('textarea,input:not([type=password],[type=hidden],[type=checkbox],[type=radio])');
    let text = isField ? (element as HTMLInputElement).value : '';
    for (const node of isField ? [] : element.childNodes) {
      if (node instanceof Text) text += node.data;
      else if (node instanceof Element && !node.matches(NOT_DATA)) walk(node, label);
    }
    if (text.trim()) add(tidy(text), label, !isRendered(element));
  }

  return {
    /** True if it found more. */
    read(roots) {
      const before = count;
      nodes = 0;
      for (const root of roots)
        for (const start of (root instanceof Document ? (root.body as Element | null) : root)?.children ?? [])
          if (!start.matches(NOT_DATA)) walk(start, '');
      return count > before;
    },
    list: () => [...groups.values()].map((group) => ({ ...group, digests: [...group.digests] })),
  };
}
