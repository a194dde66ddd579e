import type { Row } from '../../kit/records';
import { ApiError, createApi, messageOf, type Api } from '../../page/api';
import { h, nodesOf, type Child } from '../../page/dom';
import { isSecondSkin, setAdmin, type Access } from '../../page/settings';
import { passes } from '../access';

const { g_ck: token, NOW } = window as unknown as { g_ck: string; NOW: { user: { name: string; roles: string } } };

export const userName = NOW.user.name;

export const hasRole = (...roles: string[]): boolean => passes(NOW.user.roles.split(','), roles);

setAdmin(hasRole('playbook.admin'));

const direct = createApi('/api/now', () => ({ 'X-UserToken': token }));

const toBase64 = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)));
const fromBase64 = (text: string): string =>
  new TextDecoder().decode(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)));

/** As Next Experience does, it wraps a request in a batch. */
async function batched<Result>(method: string, path: string, body?: unknown): Promise<Result> {
  const headers = [{ name: 'Content-Type', value: 'application/json' }];
  const part = {
    id: '1',
    method,
    url: `/api/now${path}`,
    headers,
    body: body ? toBase64(JSON.stringify(body)) : undefined,
  };
  const {
    serviced_requests: [reply],
  } = await direct<{ serviced_requests: [{ status_code: number; body: string }] }>('POST', '/v1/batch', {
    batch_request_id: '1',
    rest_requests: [part],
  });
  const result: unknown = reply.body ? JSON.parse(fromBase64(reply.body)) : undefined;
  if (reply.status_code >= 300) throw new ApiError(messageOf(result, reply.status_code), reply.status_code);
  return result as Result;
}

export const api: Api = isSecondSkin ? batched : direct;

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
