import type { Site } from '@/shared/account/site';
import type { RequestTemplate } from '@/shared/profile/asking-schema';
import { InputError } from '@/shared/util/input-error';
import { isRecord } from '@/shared/util/json-path';
import { fillTemplate } from '@/shared/util/pattern';
import type { Outgoing } from './reading';

export type Values = Readonly<Record<string, string | string[] | undefined>>;
export type SiteOrigins = Pick<Site, 'origin' | 'apiOrigins'>;

const PLACEHOLDER = /\{([A-Za-z]\w*)\}/g;

export function usesValue(template: RequestTemplate, ...names: string[]): boolean {
  const text = JSON.stringify(template);
  return names.some((name) => text.includes(`{${name}}`));
}

function valueOf(values: Values, name: string): string | string[] {
  const value = Object.hasOwn(values, name) ? values[name] : undefined;
  if (value !== undefined) return value;
  if (name === 'user' || name === 'userId') throw new InputError('It asks about a user. Pick one with Find user.');
  if (name === 'issuer')
    throw new InputError(
      'The account was saved with no access token. If its API is on another origin, approve it under API origins and save the account again.',
    );
  throw new InputError(`The profile's request needs {${name}}, which this page does not give.`);
}

const fillText = (text: string, values: Values): string =>
  text.replace(PLACEHOLDER, (_, name: string) => String(valueOf(values, name)));

function fillJson(json: unknown, values: Values): unknown {
  if (json === '{roles}') return valueOf(values, 'roles');
  if (typeof json === 'string') return fillText(json, values);
  if (Array.isArray(json)) return json.map((item) => fillJson(item, values));
  if (!isRecord(json)) return json;
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, fillJson(value, values)]));
}

/** A value stays one value: it cannot add a path segment or a parameter, or end a quoted OData string. */
function fillUrl(template: string, values: Values): string {
  return template.replace(PLACEHOLDER, (_, name: string, at: number) => {
    const value = String(valueOf(values, name)).replace(/\p{Surrogate}/gu, '');
    if (/^\.{1,2}$/.test(value)) throw new InputError(`"${value}" cannot be part of an address.`);
    return encodeURIComponent(template[at - 1] === "'" ? value.replaceAll("'", "''") : value);
  });
}

export function requireApproved(url: string, site: SiteOrigins): void {
  const origin = URL.canParse(url) ? new URL(url).origin : url;
  if (origin === site.origin || site.apiOrigins.includes(origin)) return;
  throw new InputError(`${origin} is not an approved origin of this site, so nothing was sent to it.`);
}

/** These stand for the start of an address, so their slashes stay. */
function withStart(template: string, values: Values): string {
  return template.replace(/(?<=^(?:\{api\})?)\{(base|issuer)\}/, (_, name: string) => String(valueOf(values, name)));
}

function addressOf(written: string, values: Values, site: SiteOrigins): string {
  const template = withStart(written, values);
  const onApi = template.startsWith('{api}');
  const base = onApi ? site.apiOrigins[0] : site.origin;
  if (!base) throw new InputError("The site's API is on another origin. Approve it under API origins first.");
  const filled = fillUrl(onApi ? template.slice('{api}'.length) : template, values);
  if (!URL.canParse(filled, base)) throw new InputError(`The profile's address ${written} is not valid.`);
  const { href } = new URL(filled, base);
  requireApproved(href, site);
  return href;
}

export function fillHeaders(headers: Record<string, string> | undefined, values: Values): Record<string, string> {
  const texts = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value?.toString()]));
  return Object.fromEntries(
    Object.entries(headers ?? {}).flatMap(([name, template]) => {
      const value = fillTemplate(template, texts);
      return value === undefined ? [] : [[name.toLowerCase(), value]];
    }),
  );
}

export function buildRequest(template: RequestTemplate, values: Values, site: SiteOrigins): Outgoing {
  const { method = 'GET', url, json, form } = template;
  const request = { method: method.toUpperCase(), url: addressOf(url, values, site) };
  const headers = { accept: 'application/json', ...fillHeaders(template.headers, values) };
  if (form) {
    const body = new URLSearchParams(Object.entries(form).map(([name, value]) => [name, fillText(value, values)]));
    return {
      ...request,
      headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      body: `${body}`,
    };
  }
  if (json === undefined) return { ...request, headers };
  const body = JSON.stringify(fillJson(json, values));
  return { ...request, headers: { 'content-type': 'application/json', ...headers }, body };
}
