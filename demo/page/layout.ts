import { h, type Child } from './dom';
import { settings } from './settings';

export function heading(title: string, ...tools: Child[]): HTMLElement {
  return h('div', { class: 'heading' }, h('h1', {}, title), h('div', { class: 'tools' }, tools));
}

export const tag = (text: unknown): HTMLElement =>
  h('span', { class: `tag ${String(text).toLowerCase()}` }, String(text));

/** Each row's last cell holds its controls, unless there is a heading for every cell. */
export function table(headings: string[], rows: Child[][]): HTMLElement {
  const cell = (content: Child, at: number): Child => h('td', { class: at >= headings.length && 'tools' }, content);
  const hasTools = rows.some((cells) => cells.length > headings.length);
  const head = [headings.map((text) => h('th', {}, text)), hasTools && h('td')];
  const body = rows.map((cells) => h('tr', {}, cells.map(cell)));
  return h('table', {}, h('thead', {}, h('tr', {}, head)), h('tbody', {}, body));
}

export function topBar(user: string, ...tools: Child[]): HTMLElement {
  const signOut = h('form', { method: 'post', action: '/logout' }, h('button', {}, 'Sign out'));
  const brand = h('strong', {}, settings.product, h('small', {}, ' practice'));
  return h('header', { class: 'top-bar' }, brand, tools, h('span', { class: 'user-name' }, user), signOut);
}

export const sideBar = (...links: Child[]): HTMLElement => h('nav', { class: 'side', 'aria-label': 'Main' }, links);

export const tabs = (label: string, ...links: Child[]): HTMLElement =>
  h('nav', { class: 'tabs', 'aria-label': label }, links);
