import { classOf, closestWhere, parentOf } from './dom';
import { labelsOf } from './labels';
import { attribute, has, type Markup } from './markup';

const VISIBLE = { visibilityProperty: true };
export const isRendered = (element: Element): boolean => element.checkVisibility(VISIBLE);

/** A grid's row is often `display: contents`, which has no box and so counts as not rendered, though its cells are. */
export const isRowShown = (row: Element): boolean =>
  isRendered(row) || (row.firstElementChild !== null && isRendered(row.firstElementChild));

/** Kits keep an empty holder for a spinner in each button, which says nothing until something is drawn in it. */
export function showsLoading(sign: Element): boolean {
  if (!isRendered(sign)) return false;
  const { width, height } = sign.getBoundingClientRect();
  const isEmpty = !width && !height && !sign.firstElementChild && !sign.getAnimations({ subtree: true }).length;
  return !isEmpty || sign.getAttribute('aria-busy') === 'true';
}

/** What stands for an element that Apply hid. A slot, like any parent with `display: contents`, has no box to ask. */
export const boxAround = (element: Element): Element | undefined =>
  closestWhere(parentOf(element), (at) => isRendered(at) || getComputedStyle(at).display !== 'contents');

/** What the user sees of a control. A styled checkbox or switch is hidden itself, and drawn by its label. */
export function faceOf(element: Element): Element {
  if (!(element instanceof HTMLInputElement) || element.offsetWidth > 2) return element;
  return /^(checkbox|radio|file)$/.test(element.type) ? (labelsOf(element)[0] ?? element) : element;
}

function measurePage(): { scrollX: number; scrollY: number; rightEdge: number } {
  const { innerWidth, scrollX, scrollY } = window;
  return { scrollX, scrollY, rightEdge: Math.max(innerWidth, document.documentElement.scrollWidth - scrollX) };
}

/** Answers for one scan whether a control's face has a box that scrolling would reach. One parked off-screen has not. */
export function createReachTest(): (face: Element) => boolean {
  const { innerWidth } = window;
  let page: ReturnType<typeof measurePage> | undefined;
  const scrolls = { x: new Map<Element, boolean>(), y: new Map<Element, boolean>() };

  function isInScroller(element: Element | null, axis: 'x' | 'y'): boolean {
    if (!element) return false;
    let known = scrolls[axis].get(element);
    if (known === undefined) {
      const overflows =
        axis === 'y'
          ? element.scrollTop !== 0
          : element.scrollLeft !== 0 ||
            (element.scrollWidth > element.clientWidth && /auto|scroll/.test(getComputedStyle(element).overflowX));
      known = (overflows && element !== document.scrollingElement) || isInScroller(parentOf(element), axis);
      scrolls[axis].set(element, known);
    }
    return known;
  }

  return (element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    if (!width && !height) return (element.firstElementChild?.getBoundingClientRect().width ?? 0) > 0;
    if (left + width > 0 && left < innerWidth && top + height > 0) return true;
    page ??= measurePage();
    const { scrollX, scrollY, rightEdge } = page;
    if (left + width + Math.max(scrollX, 0) <= 0 || left >= rightEdge) return isInScroller(parentOf(element), 'x');
    return top + height + scrollY > 0 || isInScroller(parentOf(element), 'y');
  };
}

// Utility classes such as `disabled:opacity-50` style a state without being in it.
const DISABLED_CLASS = /(^|\s)([\w-]*[_-])?(?<!not[_-])disabled(\s|$)/i;

const takesPointer = (element: Element): boolean =>
  getComputedStyle(element).getPropertyValue('pointer-events') !== 'none';

/** Modal libraries turn pointer events off for the whole page, which disables no control in particular. */
export function ignoresPointer(element: Element): boolean {
  if (element instanceof HTMLInputElement || takesPointer(element)) return false;
  const parent = parentOf(element);
  const around = parent && parentOf(parent);
  return [parent, around].some((outer) => outer && outer !== document.documentElement && takesPointer(outer));
}

/** A link or a button that Tab reaches and Enter activates. What only looks like one may listen to the mouse alone. */
export function takesKeyboard(element: Element): boolean {
  const isNative = element.localName === 'button' || (element.localName === 'a' && element.hasAttribute('href'));
  return isNative && (element as HTMLElement).tabIndex >= 0;
}

/** Nothing but a class calls it disabled. A link that leads nowhere is worked by a script, which may well heed the class. */
export const isOnlyStyledDisabled = (element: Element): boolean =>
  takesKeyboard(element) &&
  !element.matches(':disabled,a[href="#"],a[href^="javascript:"]') &&
  !element.closest('[disabled],[aria-disabled=true],[data-disabled],[inert]');

/** The two attributes that Apply overrides, as the page last set them. */
export interface OwnAttributes {
  disabled: string | null;
  'aria-disabled': string | null;
}

function isDisabledNatively(markup: Markup, inFieldset: boolean | undefined): boolean {
  const isPlainlyNot = !inFieldset && (markup.tag === 'button' || markup.tag === 'a') && !has(markup, 'disabled');
  return !isPlainlyNot && markup.element.matches(':disabled,[disabled]:not([disabled=false])');
}

const saysDisabled = (classes: string | null): boolean => Boolean(classes && DISABLED_CLASS.test(classes));

export function isDisabled(markup: Markup, inFieldset: boolean | undefined, own?: OwnAttributes): boolean {
  if (own ? own.disabled !== null : isDisabledNatively(markup, inFieldset)) return true;
  if ((own ? own['aria-disabled'] : attribute(markup, 'aria-disabled')) === 'true') return true;
  if ((attribute(markup, 'data-disabled') ?? 'false') !== 'false' || saysDisabled(attribute(markup, 'class')))
    return true;
  const { parent } = markup;
  if (!parent || !saysDisabled(classOf(parent))) return false;
  return parent.localName === 'li' || parent.localName === 'label' || parent.childElementCount === 1;
}
