import { h, type Child } from '../../page/dom';
import { isSecondSkin } from '../../page/settings';

const ROW_HEIGHT = 44;
const ROWS_DRAWN = 14;

/** A virtualised grid: only the rows in view exist. Each row's last cell holds its controls. */
export function grid<Item>(label: string, headings: string[], items: Item[], cellsOf: (item: Item) => Child[]): Child {
  const drawn = new Map<number, HTMLElement>();
  const canvas = h('div', {
    role: 'presentation',
    style: `position: relative; height: ${items.length * ROW_HEIGHT}px`,
  });
  const viewport = h('div', { role: 'rowgroup', class: 'ui-grid-viewport', onscroll: draw }, canvas);

  function rowOf(item: Item, at: number): HTMLElement {
    const cells = cellsOf(item).map((content, column) =>
      h('div', { role: 'gridcell', class: column === headings.length && 'ui-grid-action-cell tools' }, content),
    );
    const place = { 'data-row-index': at, 'aria-rowindex': at + 2, style: `top: ${at * ROW_HEIGHT}px` };
    return h('div', { role: 'row', class: 'ui-grid-row', ...place }, cells);
  }

  function draw(): void {
    const first = Math.floor(viewport.scrollTop / ROW_HEIGHT);
    for (const [at, row] of drawn) {
      if (at >= first && at < first + ROWS_DRAWN) continue;
      row.remove();
      drawn.delete(at);
    }
    items.slice(first, first + ROWS_DRAWN).forEach((item, offset) => {
      const at = first + offset;
      if (!drawn.has(at)) drawn.set(at, canvas.insertBefore(rowOf(item, at), canvas.children[offset] ?? null));
    });
  }

  draw();
  const header = h(
    'div',
    { role: 'row', class: 'ui-grid-header' },
    headings.map((text) => h('div', { role: 'columnheader' }, text)),
  );
  return h(
    isSecondSkin ? 'div' : 'ui-grid',
    { role: 'grid', class: isSecondSkin && 'grid', 'aria-label': label, 'aria-rowcount': items.length + 1 },
    header,
    viewport,
  );
}
