import type { LiveControl } from './agent-types';
import type { Root } from './scan/dom';
import { faceOf, type OwnAttributes } from './scan/state-of';

/** Really hides and disables controls, and remembers what the page itself wants, to give that back. */
export interface Applier {
  /** With no way given, restores the element. */
  set: (element: LiveControl['element'], way: 'hidden' | 'disabled' | undefined) => void;
  overrideOf: (element: Element) => { hidden: boolean; own: OwnAttributes } | undefined;
  /** The page has set an attribute. Where that is one of ours, it becomes the page's wish. */
  onAttribute: (element: Element, name: string) => void;
  isEmpty: () => boolean;
  restoreAll: () => void;
}

const MARKER = 'data-rolelens';
const RULES = `[${MARKER}=hidden]{display:none!important}[${MARKER}=disabled]{opacity:.45!important;cursor:not-allowed!important}`;

interface Override {
  hidden: boolean;
  face: Element;
  own: OwnAttributes;
}

function write(element: Element, name: string, value: string | null): void {
  if (element.getAttribute(name) === value) return;
  if (value === null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

export function createApplier(): Applier {
  const overrides = new Map<Element, Override>();
  const styledRoots = new Set<Root>();
  let sheet: CSSStyleSheet | undefined;

  /** A constructed sheet needs no element, and no Content Security Policy forbids it. */
  function styleRoot(root: Node): void {
    if (!(root instanceof Document || root instanceof ShadowRoot)) return;
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(RULES);
    if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    styledRoots.add(root);
  }

  function restore(element: Element): void {
    const override = overrides.get(element);
    if (!override) return;
    overrides.delete(element);
    override.face.removeAttribute(MARKER);
    write(element, 'disabled', override.own.disabled);
    write(element, 'aria-disabled', override.own['aria-disabled']);
    if (overrides.size) return;
    for (const root of styledRoots) root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
    styledRoots.clear();
  }

  return {
    set(element, way) {
      if (!way || overrides.get(element)?.hidden === (way !== 'hidden')) restore(element);
      if (!way) return;
      const override = overrides.get(element) ?? {
        hidden: way === 'hidden',
        face: faceOf(element),
        own: { disabled: element.getAttribute('disabled'), 'aria-disabled': element.getAttribute('aria-disabled') },
      };
      overrides.set(element, override);
      styleRoot(element.getRootNode());
      write(override.face, MARKER, way);
      if (way === 'hidden') return;
      write(element, 'aria-disabled', 'true');
      if ('disabled' in element) write(element, 'disabled', override.own.disabled ?? '');
    },
    overrideOf: (element) => (overrides.size ? overrides.get(element) : undefined),
    onAttribute(element, name) {
      const own = overrides.get(element)?.own;
      if (own && (name === 'disabled' || name === 'aria-disabled')) own[name] = element.getAttribute(name);
    },
    isEmpty: () => overrides.size === 0,
    restoreAll() {
      for (const element of [...overrides.keys()]) restore(element);
    },
  };
}
