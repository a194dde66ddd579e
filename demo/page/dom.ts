import { renamed } from '../kit/skin';
import { isSecondSkin } from './settings';

export type Child = Node | string | number | false | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>;

export function nodesOf(child: Child): (Node | string)[] {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (child === false || child === undefined) return [];
  return [typeof child === 'number' ? String(child) : child];
}

const classOf = (names: string): string => (isSecondSkin ? names.split(' ').map(renamed).join(' ') : names);

/** Makes an element. A function-valued attribute such as `onclick` is a listener. */
export function h(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  if (element.className) element.className = classOf(element.className);
  element.append(...nodesOf(children));
  return element;
}

const ICONS = {
  play: 'M7 4v16l13-8z',
  edit: 'M4 20h4L19 9l-4-4L4 16zM13 7l4 4',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  more: 'M12 4v2M12 11v2M12 18v2',
  stop: 'M6 6h12v12H6z',
  refresh: 'M19 12a7 7 0 1 1-2-5l2 2M19 4v5h-5',
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): Element {
  const holder = h('span');
  holder.innerHTML = `<svg class="${classOf(`icon-${name}`)}" viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
  return holder.firstElementChild ?? holder;
}

export function toast(message: string, kind: 'status' | 'alert' = 'status'): void {
  document.querySelector(`.${classOf('toast')}`)?.remove();
  const note = document.body.appendChild(h('p', { class: 'toast', role: kind }, message));
  setTimeout(() => note.remove(), 5000);
}

export const metaContent = (name: string): string =>
  document.querySelector(`meta[name="${name}"]`)?.getAttribute('content') ?? '';
