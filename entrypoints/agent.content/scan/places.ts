import type { Row } from '../agent-types';
import { classOf, parentOf, tidy } from './dom';
import type { Markup } from './markup';
import { fullName } from './name-of';
import { HEADINGS, isCard, isListRow, isTableRow } from './rows';

/** What surrounds an element. */
export interface Place {
  section: string;
  popup?: { kind: 'menu' | 'dialog'; element: Element };
  /** The part of the site's frame that it is in: `nav`, `header`, `footer` or `breadcrumb`. */
  bar?: string;
  /** In a toolbar, tab list or menu, whose items are no data rows. */
  amongCommands?: boolean;
  inMain?: boolean;
  disabled?: boolean;
  /** A fieldset disables the controls in it with no sign on them. */
  inFieldset?: boolean;
  row?: Row;
}

const TOP: Place = { section: '' };
const LONGEST_SECTION = 80;
const PLAIN = new Set(['td', 'th', 'tbody', 'thead', 'span', 'p', 'svg', 'g', 'slot']);
const PLAIN_IF_BARE = /^(?:div|h\d|label|strong)$/;
const REGIONS = new Set([
  'section',
  'form',
  'aside',
  'nav',
  'fieldset',
  'table',
  'region',
  'navigation',
  'toolbar',
  'tabpanel',
  'grid',
  'group',
]);
const BARS: Record<string, string> = {
  nav: 'nav',
  navigation: 'nav',
  header: 'header',
  banner: 'header',
  footer: 'footer',
  contentinfo: 'footer',
};
const MENU_CLASS = /(^|[\s_-])(menu|dropdown|popover|submenu)([\s_-]|$)/i;
const DIALOG_CLASS = /(^|[\s_-])(modal|dialog)(\s|$)/i;
const BREADCRUMB = /(^|[\s_-])breadcrumbs?(\s|$)/i;
const HEADER_CLASS = /head|title|toolbar/i;

function popupKind(element: Element, kind: string): 'menu' | 'dialog' | undefined {
  if (kind === 'dialog' || kind === 'alertdialog') return 'dialog';
  const style = classOf(element);
  const byName =
    kind === 'menu' || element.hasAttribute('popover') || MENU_CLASS.test(style)
      ? 'menu'
      : DIALOG_CLASS.test(style)
        ? 'dialog'
        : undefined;
  if (!byName) return undefined;
  if (kind === 'menu' && !element.closest('nav,aside,[role=navigation]')) return byName;
  // Side bars are called menus too, and are fixed as well. A popup does not fill the window's height.
  const { position } = getComputedStyle(element);
  const floats = position === 'absolute' || position === 'fixed';
  return floats && (byName === 'dialog' || element.clientHeight < innerHeight * 0.85) ? byName : undefined;
}

const headingText = (heading: Element | null | undefined): string =>
  tidy(heading instanceof HTMLElement ? heading.innerText : '').slice(0, LONGEST_SECTION);

function ownName(element: Element): string {
  const isLabelled =
    element.hasAttribute('aria-label') || element.hasAttribute('aria-labelledby') || element.localName === 'fieldset';
  return isLabelled ? fullName(element).slice(0, LONGEST_SECTION) : '';
}

/** A child that is a heading, or a header block that has one. */
function headingIn(child: Element): Element | null {
  if (child.matches(HEADINGS)) return child;
  return child.localName === 'header' || HEADER_CLASS.test(classOf(child)) ? child.querySelector(HEADINGS) : null;
}

export interface RowMaker {
  /** The profile's own selector for rows. */
  selector?: string;
  make: (element: Element, parent: Element) => Row | undefined;
}

/** Finds places for one scan, and remembers them for no longer, since the page moves on. */
export function createPlaces(rows: RowMaker): {
  around: (markup: Markup) => Place;
  inside: (element: Element) => Place;
} {
  const known = new Map<Element, Place>();
  const headings = new Map<Element, string>();

  /** The nearest heading among the siblings before an element. Long runs of siblings are rows, and have none. */
  function headingBefore(element: Element): string {
    let text = '';
    let steps = 0;
    for (let at = element.previousElementSibling; at && steps++ < 30; at = at.previousElementSibling) {
      const remembered = headings.get(at);
      text = headingText(headingIn(at)) || (remembered ?? '');
      if (text || remembered !== undefined) break;
    }
    headings.set(element, text);
    return text;
  }

  function around(element: Element, tag: string, parent: Element | null): Place {
    const outer = parent ? inside(parent) : TOP;
    const heading = outer.row || outer.popup || tag === 'tr' ? '' : headingBefore(element);
    return heading ? { ...outer, section: heading } : outer;
  }

  function rowAt(element: Element, kind: string, parent: Element, outer: Place): Row | undefined {
    const isListItem = kind === 'li' || kind === 'article' || kind === 'listitem';
    const isRow =
      (rows.selector && element.matches(rows.selector)) ||
      isTableRow(element, kind) ||
      (!outer.row && !outer.bar && !outer.amongCommands && (isListItem ? isListRow(element) : isCard(element, parent)));
    return isRow ? rows.make(element, parent) : undefined;
  }

  function compute(element: Element): Place {
    const { localName: tag } = element;
    const isBare = !element.hasAttributes();
    const kind = isBare ? tag : (element.getAttribute('role') ?? tag);
    const parent = parentOf(element);
    const above = around(element, tag, parent);
    const outer = tag === 'fieldset' ? { ...above, inFieldset: true } : above;
    const isPlain = PLAIN.has(kind) || (isBare && PLAIN_IF_BARE.test(kind));
    if (isPlain && !(rows.selector && element.matches(rows.selector))) return outer;
    const mayPopUp = isBare ? kind === 'dialog' || kind === 'menu' : kind !== 'tr' && element !== document.body;
    const popup = mayPopUp ? popupKind(element, kind) : undefined;
    if (popup && outer.popup?.kind !== popup) {
      const title =
        popup === 'dialog'
          ? ownName(element) || headingText(element.querySelector(`${HEADINGS},[class*=title],.header`))
          : ownName(element);
      return {
        ...outer,
        section: title || (outer.row ? outer.section : ''),
        popup: { kind: popup, element },
        amongCommands: popup === 'menu',
        disabled: false,
      };
    }
    const row = parent && rowAt(element, kind, parent, outer);
    if (row) return { ...outer, row };
    const isNavigation = Object.hasOwn(BARS, kind) && (BARS[kind] === 'nav' || (!outer.inMain && !outer.popup));
    const isCommands =
      kind === 'toolbar' || kind === 'tablist' || kind === 'menubar' || kind === 'menu' || kind === 'tree';
    const isMain = kind === 'main' || kind === 'section' || kind === 'article';
    const disabled = element.getAttribute('aria-disabled') === 'true';
    const name = REGIONS.has(kind) && !outer.row && !outer.popup ? ownName(element) : '';
    const isTrail = (isNavigation || outer.bar) && BREADCRUMB.test(`${classOf(element)} ${name}`);
    if (!isNavigation && !isTrail && !isCommands && !isMain && !disabled && !name) return outer;
    return {
      ...outer,
      section: name || (isNavigation ? '' : outer.section),
      bar: isTrail ? 'breadcrumb' : isNavigation ? BARS[kind] : outer.bar,
      amongCommands: outer.amongCommands || isCommands,
      inMain: outer.inMain || isMain,
      disabled: outer.disabled || disabled,
    };
  }

  function inside(element: Element): Place {
    let place = known.get(element);
    if (!place) known.set(element, (place = compute(element)));
    return place;
  }

  return { around: ({ element, tag, parent }) => around(element, tag, parentOf(element, parent)), inside };
}
