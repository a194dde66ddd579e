import { OVERLAY_TAG } from '../scan/dom';
import styles from './overlay.css?inline';

/** The one element that RoleLens adds to a page. It is there only while it has something to show. */
export interface Host {
  add: (element: Element) => void;
  remove: (element: Element) => void;
  /** Puts it back above the page, after the page removed it or, with `newLayers`, may have opened a modal dialog. */
  raise: (newLayers?: boolean) => void;
  holds: (event: Event) => boolean;
  is: (element: Element | null) => boolean;
}

/** Builds an element. Text is only ever added as text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string | false | undefined)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

/** The page's scripts can reach these buttons, so only the user's own click counts. */
export function button(label: string, run: () => void): HTMLButtonElement {
  const element = h('button', { type: 'button' }, label);
  element.addEventListener('click', (event) => event.isTrusted && run());
  return element;
}

const POINTER_EVENTS = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'focusin', 'keydown'];

/** `layers` gives the page's dialogs and popovers, open or not. */
export function createHost(layers: () => Element[]): Host {
  const parts = new Set<Element>();
  let host: HTMLElement | undefined;
  let above: Element | undefined;

  function create(): HTMLElement {
    const element = document.createElement(OVERLAY_TAG);
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    element.attachShadow({ mode: 'open' }).adoptedStyleSheets = [sheet];
    // The page would take a click here for one outside its open menu, and close it.
    for (const type of POINTER_EVENTS) element.addEventListener(type, (event) => event.stopPropagation());
    return element;
  }

  function raise(newLayers = false): void {
    if (!host || !parts.size || !document.documentElement) return;
    const isShown = host.matches(':popover-open') && !host.inert;
    if (isShown && !newLayers) return;
    const topLayer = layers().filter((layer) => layer !== host && layer.matches(':modal,:popover-open'));
    // Everything outside a modal dialog is inert, so the overlay moves into it.
    const parent = topLayer.findLast((layer) => layer.matches(':modal')) ?? document.documentElement;
    if (isShown && host.parentNode === parent && above === topLayer.at(-1)) return;
    above = topLayer.at(-1);
    host.popover = 'manual';
    host.inert = false;
    parent.append(host);
    host.shadowRoot?.append(...parts);
    host.togglePopover(true);
  }

  return {
    raise,
    add(element) {
      host ??= create();
      if (parts.has(element)) return;
      parts.add(element);
      host.shadowRoot?.append(element);
      raise();
    },
    remove(element) {
      element.remove();
      if (parts.delete(element) && !parts.size) host?.remove();
    },
    holds: (event) => host !== undefined && event.composedPath().includes(host),
    is: (element) => element === host,
  };
}
