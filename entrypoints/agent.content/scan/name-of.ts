import { computeAccessibleName } from 'dom-accessibility-api';
import { tidy } from './dom';
import { labelsOf } from './labels';
import { attribute, has, type Markup } from './markup';
import { faceOf, isRendered } from './state-of';
import { tooltipOf } from './tooltip-of';

const LONGEST_NAME = 120;
const NAMED_BY_CONTENT = new Set(['button', 'link', 'menuitem', 'tab']);
const NAMING = '[aria-label],[aria-labelledby],[title],[alt],[role],title';
const NAMING_OR_HIDDEN = `${NAMING},[aria-hidden]`;
/** Anything but the parts of an unnamed icon. */
const RICHER = `${NAMING},:not(i,span,svg,g,path,use,circle,rect,line,polyline,polygon)`;

/** The text of content that has at most one piece of text, beside unnamed icons. Undefined for anything richer. */
function simpleText(element: Element): string | undefined {
  const all = element.textContent;
  if (!element.childElementCount || (!all && !element.querySelector(RICHER))) return all;
  let text = '';
  for (let node = element.firstChild; node; node = node.nextSibling) {
    let piece = node.nodeType === Node.TEXT_NODE ? (node.nodeValue ?? '') : '';
    if (node instanceof Element && node.getAttribute('aria-hidden') !== 'true') {
      const tag = node.localName;
      if ((tag !== 'svg' && tag !== 'i' && tag !== 'span') || node.matches(NAMING)) return undefined;
      if (node.firstElementChild && (tag !== 'svg' || node.querySelector(NAMING))) return undefined;
      piece = node.textContent;
      if (piece.trim() && (tag === 'svg' || !node.checkVisibility({ visibilityProperty: true }))) return undefined;
    }
    if (!piece.trim()) continue;
    if (text) return undefined;
    text = piece;
  }
  return text;
}

/** The name of a field that has one plain label beside it. */
function simpleLabel(field: Element): string | undefined {
  const labels = labelsOf(field);
  const label = labels.length === 1 ? labels[0] : undefined;
  if (!label || label.matches(NAMING_OR_HIDDEN) || !isRendered(label)) return undefined;
  return tidy(simpleText(label)) || undefined;
}

/** The accessible name where it is plain to see, which is several times faster than computing it in full. */
export function simpleName(markup: Markup, role: string): string | undefined {
  if (has(markup, 'aria-labelledby') || attribute(markup, 'aria-hidden') === 'true') return undefined;
  const label = tidy(attribute(markup, 'aria-label'));
  if (label) return label;
  const { element, tag, parent } = markup;
  if (tag === 'input' && role !== 'button') return simpleLabel(element);
  if (!NAMED_BY_CONTENT.has(role) || tag === 'input' || has(markup, 'aria-owns')) return undefined;
  // A button may have a label, and most other elements a shadow root. A link has neither.
  if (
    tag === 'button'
      ? (has(markup, 'id') || parent?.localName === 'label') && labelsOf(element).length
      : tag !== 'a' && element.shadowRoot
  )
    return undefined;
  const text = simpleText(element);
  return text === undefined ? undefined : tidy(text) || tidy(attribute(markup, 'title'));
}

const flat = (text: string): string => text.trim().replace(/\s+/g, ' ');

/** The library takes the rules of an icon's `<style>` for text, and with `hidden` those of any style or script. */
function withoutCode(name: string, element: Element): string {
  return [...element.querySelectorAll('style,script')].reduce(
    (rest, code) => flat(rest).replace(flat(code.textContent), ''),
    name,
  );
}

/** With `hidden`, the name that it has once it is shown. */
export function fullName(element: Element, hidden = false): string {
  // The library reads `labels`. The page has wrappers of its own for its elements, and does not see this.
  if ('labels' in element && !Object.hasOwn(element, 'labels'))
    Object.defineProperty(element, 'labels', { get: () => labelsOf(element) });
  return tidy(withoutCode(computeAccessibleName(element, { hidden }), element));
}

/** Where a control has no accessible name, what a sighted user would call it: its text, or else its tooltip. */
function informalName(element: Element, role: string): string {
  const face = faceOf(element);
  const text =
    role === 'generic' || face !== element ? tidy(face instanceof HTMLElement ? face.innerText : face.textContent) : '';
  return text || tooltipOf(element);
}

export function nameOf(markup: Markup, role: string, hidden = false): string {
  const name = simpleName(markup, role) ?? fullName(markup.element, hidden);
  // Icon fonts draw with private-use characters, which say nothing.
  const readable = /[\uE000-\uF8FF]/.test(name) ? tidy(name.replace(/[\uE000-\uF8FF]/g, '')) : name;
  return (readable || informalName(markup.element, role)).slice(0, LONGEST_NAME);
}

const SHORTCUT = / \(?((ctrl|alt|cmd|shift|meta) ?[-+] ?|[⌘⌥⇧⌃]){1,4}(\S|f\d\d?|enter|space|del(ete)?|esc(ape)?)\)?$/i;

/** A menu item's key, such as Ctrl+S, differs from one system to the next. */
export const withoutShortcut = (name: string): string => name.replace(SHORTCUT, '');
