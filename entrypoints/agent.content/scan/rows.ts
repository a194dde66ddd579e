import { classOf, tidy } from './dom';

export const ROW_TAGS = ['tr', 'li', 'article'];
export const isRowRole = (role: string | null): boolean => role === 'row' || role === 'listitem';
export const HEADINGS = 'h1,h2,h3,h4,h5,h6,[role=heading]';

const LONGEST_LABEL = 80;
const NOT_DATA =
  'button,select,svg,script,style,[role=button],[role=switch],[role=menu],[aria-hidden=true],[hidden],[class*=icon]';
const NOT_DATA_OR_CONTROL = `${NOT_DATA},a,label`;
/** Text for screen readers, such as the "Select" of a box that only some roles get, would give one row two labels. */
const NOT_SHOWN_DATA = `${NOT_DATA},.screen-reader-text,.sr-only,.visually-hidden,.visuallyhidden`;
const ACTIONS = 'button,[role=button]';

function firstText(element: Element, skipped: string, depth = 0): string {
  for (let node = (element.shadowRoot ?? element).firstChild; node && depth < 12; node = node.nextSibling) {
    let text = '';
    const { nodeType } = node;
    if (nodeType === Node.TEXT_NODE) text = tidy(node.nodeValue);
    else if (nodeType === Node.ELEMENT_NODE && !(node as Element).matches(skipped))
      text = firstText(node as Element, skipped, depth + 1);
    // A lone symbol or initial is an icon or an avatar.
    if (text && (text.length > 1 || /[\p{N}\p{Lo}]/u.test(text))) return text;
  }
  return '';
}

export function rowLabel(row: Element): string {
  const headings = row.localName === 'tr' ? undefined : row.querySelectorAll(HEADINGS);
  const first = headings?.[0];
  // Several headings of one rank are the captions of its fields, which every row shares.
  const heading = first?.localName === headings?.[1]?.localName ? undefined : first;
  const label =
    (heading && firstText(heading, NOT_DATA)) ||
    firstText(row, NOT_SHOWN_DATA) ||
    firstText(row, 'svg,[aria-hidden=true]');
  return label.slice(0, LONGEST_LABEL);
}

/** The caption or first column heading of the table around a row's parent. */
export function rowKind(parent: Element): string | undefined {
  const table = parent.closest('table,[role=grid],[role=table],[role=treegrid]');
  if (!table) return undefined;
  const head = table.querySelector('caption,th,[role=columnheader]');
  for (let cell = head; cell; cell = cell.nextElementSibling) {
    const text = tidy(cell.textContent);
    if (text) return text.slice(0, LONGEST_LABEL);
  }
  return undefined;
}

/** A row that ends in a heading cell is data only under the table's own head, and unless it is a group's title. */
function holdsData({ lastElementChild: last, parentElement: part }: Element): boolean {
  if (last?.localName === 'td') return part?.localName !== 'thead';
  const isUnderHead = part?.localName === 'tbody' && part.previousElementSibling?.localName === 'thead';
  return isUnderHead && last?.localName === 'th' && !last.matches('[colspan],[scope^=col],[scope=rowgroup]');
}

export function isTableRow(element: Element, role: string | null): boolean {
  if (element.localName === 'tr') return holdsData(element);
  return role === 'row' && !element.querySelector('[role=columnheader]');
}

/** A list item is a data row when it holds more than one link or button. A plain list of links is navigation. */
export function isListRow(element: Element): boolean {
  if (element.querySelector('ul,ol') && element.querySelector(':scope > :is(ul,ol)')) return false;
  return (
    (element.querySelector('a[href]') !== null && element.querySelector(ACTIONS) !== null) ||
    firstText(element, NOT_DATA_OR_CONTROL) !== ''
  );
}

const ITEM_CLASS = /(^|[\s_-])(card|item|tile)(\s|$)/;
const LIST_CLASS = /(^|[\s_-])(list|cards|items|tiles)(\s|$)/;

function lastActionWord(card: Element): string | undefined {
  const action = [...card.querySelectorAll(ACTIONS)].at(-1);
  return action && tidy(action.getAttribute('aria-label') ?? action.textContent).split(' ')[0];
}

/** A card is told by its class inside a list, or by a twin beside it that has a title and the same last action. */
export function isCard(element: Element, parent: Element): boolean {
  const style = classOf(element);
  if (!style || !element.firstElementChild) return false;
  if (ITEM_CLASS.test(style) && LIST_CLASS.test(classOf(parent))) return isListRow(element);
  const twin = [element.nextElementSibling, element.previousElementSibling].find(
    (sibling) => sibling?.localName === element.localName && classOf(sibling) === style,
  );
  if (
    !twin ||
    element.localName === 'section' ||
    element.querySelector('table,nav,[role=navigation],form input:not([type=hidden],[type=checkbox])')
  )
    return false;
  const word = lastActionWord(element);
  return word !== undefined && word === lastActionWord(twin) && firstText(element, NOT_DATA) !== '';
}
