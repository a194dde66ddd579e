import { defaultTreeAdapter, parse } from 'parse5';
import { checkLimit, Unreadable } from '../limits';
import { isElement, type HtmlElement, type HtmlNode } from './html-tree';

const SHARED_CELL_LENGTH = 1000;

/** A small element written out, so that two which are alike give the same text. */
function keyOf(node: HtmlNode, room: number): string | undefined {
  if (!isElement(node)) return 'value' in node && node.value.length < room ? `${node.value}\0` : undefined;
  let key = `\0${node.tagName}\0`;
  for (const { name, value } of node.attrs) key += `${name}=${value}\0`;
  key += '\0';
  for (const child of node.childNodes) {
    const inner = key.length < room ? keyOf(child, room - key.length) : undefined;
    if (inner === undefined) return undefined;
    key += inner;
  }
  return key.length < room ? `${key}\0\0` : undefined;
}

/** Puts one element in the place of all cells that are alike. Most of a large page's memory would go to those. */
function cellSharer(): (closed: HtmlNode) => void {
  const cells = new Map<string, HtmlElement>();
  return (closed) => {
    if (!isElement(closed) || closed.tagName !== 'td') return;
    const row = closed.parentNode?.childNodes;
    const key = row?.at(-1) === closed && keyOf(closed, SHARED_CELL_LENGTH);
    if (!key) return;
    const same = cells.get(key);
    if (same) row[row.length - 1] = same;
    else cells.set(key, closed);
  };
}

/** The parser's work for each tag grows with the depth, so it is stopped as soon as that is too great. */
export function parseHtml(html: string): HtmlNode {
  let [depth, elements, tables] = [0, 0, 0];
  const share = cellSharer();
  const onItemPush = (element: HtmlNode): void => {
    checkLimit('depth', ++depth);
    if (element.nodeName === 'table') checkLimit('tables', ++tables);
    // Half of a row's nodes can be the spaces between its cells.
    if (isElement(element) && element.parentNode?.nodeName === 'tr')
      checkLimit('columns', element.parentNode.childNodes.length / 2);
    // A tag such as <b> that is left open is opened again in every paragraph after it.
    if (++elements > html.length / 2 + 1000)
      throw new Unreadable('it has too many formatting tags that are never closed');
  };
  const onItemPop = (element: HtmlNode): void => {
    depth--;
    share(element);
  };
  return parse(html, { treeAdapter: { ...defaultTreeAdapter, onItemPush, onItemPop } });
}
