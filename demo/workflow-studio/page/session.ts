import type { Row } from '../../kit/records';
import { createApi } from '../../page/api';
import { h, nodesOf, type Child } from '../../page/dom';
import { setAdmin, type Access } from '../../page/settings';
import { passes } from '../access';

const { g_ck: token, NOW } = window as unknown as { g_ck: string; NOW: { user: { name: string; roles: string } } };

export const userName = NOW.user.name;

export const hasRole = (...roles: string[]): boolean => passes(NOW.user.roles.split(','), roles);

setAdmin(hasRole('playbook.admin'));

export const api = createApi('/api/now', () => ({ 'X-UserToken': token }));

export const rowsOf = async (table: string): Promise<Row[]> =>
  (await api<{ result: Row[] }>('GET', `/table/${table}`)).result;

export const rowOf = async (table: string, id: unknown): Promise<Row> =>
  (await api<{ result: Row }>('GET', `/table/${table}/${id}`)).result;

export const hidden = (id: string, ...roles: string[]): Access => ({ id, allowed: hasRole(...roles), hide: true });

export const CLASSIC = '/now/nav/ui/classic/params/target/';

const sheet = new CSSStyleSheet();
sheet.replaceSync(
  [...document.styleSheets].flatMap(({ cssRules }) => [...cssRules].map((rule) => rule.cssText)).join('\n'),
);

/** A web component, whose content is in an open shadow root. */
export function component(tag: string, ...children: Child[]): HTMLElement {
  const element = h(tag, { 'component-id': Math.random().toString(36).slice(2), style: 'display: block' });
  const root = element.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  root.append(...nodesOf(children));
  return element;
}
