import { h, type Child } from './dom';
import { isSecondSkin, settings } from './settings';

export function heading(title: string, ...tools: Child[]): HTMLElement {
  return h('div', { class: 'heading' }, h('h1', {}, title), h('div', { class: 'tools' }, tools));
}

export const tag = (text: unknown): HTMLElement =>
  h('span', { class: `tag ${String(text).toLowerCase()}` }, String(text));

const TABLE_ROLES = { table: 'table', thead: 'rowgroup', tbody: 'rowgroup', tr: 'row', th: 'columnheader', td: 'cell' };

/** The second skin's tables are made of `div` elements. */
const part = (tag: keyof typeof TABLE_ROLES, isTools: boolean, ...children: Child[]): HTMLElement =>
  isSecondSkin
    ? h('div', { role: TABLE_ROLES[tag], class: `as-${tag}${isTools ? ' tools' : ''}` }, children)
    : h(tag, { class: isTools && 'tools' }, children);

/** Each row's last cell holds its controls, unless there is a heading for every cell. */
export function table(headings: string[], rows: Child[][]): HTMLElement {
  const cell = (content: Child, at: number): Child => part('td', at >= headings.length, content);
  const hasTools = rows.some((cells) => cells.length > headings.length);
  const head = [headings.map((text) => part('th', false, text)), hasTools && part('td', false)];
  const body = rows.map((cells) => part('tr', false, cells.map(cell)));
  return part('table', false, part('thead', false, part('tr', false, head)), part('tbody', false, body));
}

export function topBar(user: string, ...tools: Child[]): HTMLElement {
  const signOut = h('form', { method: 'post', action: '/logout' }, h('button', {}, 'Sign out'));
  const brand = h('strong', {}, settings.product, h('small', {}, ' practice'));
  return h('header', { class: 'top-bar' }, brand, tools, h('span', { class: 'user-name' }, user), signOut);
}

export const sideBar = (...links: Child[]): HTMLElement => h('nav', { class: 'side', 'aria-label': 'Main' }, links);

export const tabs = (label: string, ...links: Child[]): HTMLElement =>
  h('nav', { class: 'tabs', 'aria-label': label }, links);
