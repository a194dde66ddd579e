export type Root = Document | ShadowRoot;

export const OVERLAY_TAG = 'rolelens-overlay';

/** The parent as it is drawn: through slots, and out of shadow roots. */
export function parentOf(node: Element, parentElement: Element | null = node.parentElement): Element | null {
  return node.assignedSlot ?? parentElement ?? (node.parentNode as ShadowRoot | null)?.host ?? null;
}

export function closestWhere(start: Element | null, test: (element: Element) => boolean): Element | undefined {
  for (let at = start; at; at = parentOf(at)) if (test(at)) return at;
  return undefined;
}

export const isWithin = (element: Element | null, ancestor: Element): boolean =>
  closestWhere(element, (at) => at === ancestor) !== undefined;

export function shadowOf(element: Element): ShadowRoot | null {
  if (element.shadowRoot) return element.shadowRoot;
  // Asking for a closed root is slow, and a host is nearly always a custom element or has no children of its own.
  const mayBeHost = element.localName.includes('-') || !element.firstElementChild;
  return mayBeHost && element instanceof HTMLElement ? (chrome.dom?.openOrClosedShadowRoot(element) ?? null) : null;
}

/** The element that an event began at. Outside a closed shadow root the path stops at its host, so that is entered. */
export function targetOf(event: Event): Element | undefined {
  let target = event.composedPath().find((node) => node instanceof Element);
  for (
    let root = target && shadowOf(target);
    root?.mode === 'closed' || (root && target !== event.composedPath()[0]);
    root = target && shadowOf(target)
  ) {
    const inner =
      event instanceof MouseEvent && (event.detail || event.type.startsWith('pointer'))
        ? root.elementFromPoint(event.clientX, event.clientY)
        : root.activeElement;
    if (!inner || inner.getRootNode() !== root) break;
    target = inner;
  }
  return target;
}

/** The matching elements of a subtree, its root included. Copying by index is faster than a NodeList's iterator. */
export function select(start: Element | Root, selector: string): Element[] {
  const inner = start.querySelectorAll(selector);
  const found = start instanceof Element && start.matches(selector) ? [start] : [];
  for (let at = 0, { length } = inner; at < length; at++) found.push(inner[at] as Element);
  return found;
}

const validity = new Map<string, boolean>();

/** A profile's selector that the browser cannot read selects nothing. */
export function isValidSelector(selector: string): boolean {
  let valid = validity.get(selector);
  if (valid === undefined) {
    try {
      valid = document.createDocumentFragment().querySelector(`${selector},a`) === null;
    } catch {
      valid = false;
    }
    validity.set(selector, valid);
  }
  return valid;
}

export function tidy(text: string | null | undefined): string {
  if (!text) return '';
  const trimmed = text.length > 2000 ? text.trim().slice(0, 2000) : text.trim();
  return /\s\s|[^\S ]/.test(trimmed) ? trimmed.replace(/\s+/g, ' ') : trimmed;
}

export const classOf = (element: Element): string => element.getAttribute('class') ?? '';
