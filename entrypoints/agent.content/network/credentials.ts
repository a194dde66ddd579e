import { isTenantHeader } from '@/shared/http/redact';
import type { PageRequest } from '@/shared/http/tap-protocol';
import type { OriginHeaders } from '@/shared/http/traffic';
import type { CredentialSource } from '@/shared/profile/observing-schema';
import { textsAt, tryJson } from '@/shared/util/json-path';
import { fillTemplate, matchesText } from '@/shared/util/pattern';
import { isTooSlow } from '../scan/selector-budget';
import { askTap } from './tap-channel';

const USUAL_HEADER = /^authorization$|[cx]srf|token$|api-?key$|nonce$|^x-requested-with$/;
const MOST_ORIGINS = 20;

/** The credentials that the page last sent to each origin. An origin with none is listed too. */
const sent = new Map<string, Map<string, string>>();

/** Returns whether the request shows a sign-in that was not seen before. */
export function noteCredentials(
  { url, headers, blind }: PageRequest,
  sources: readonly CredentialSource[] = [],
): boolean {
  const { origin } = new URL(url);
  if (blind || (!sent.has(origin) && sent.size >= MOST_ORIGINS)) return false;
  const known = sent.get(origin) ?? new Map<string, string>();
  sent.set(origin, known);
  const before = known.get('authorization');
  for (const [name, value] of Object.entries(headers)) {
    const isCredential =
      USUAL_HEADER.test(name) || isTenantHeader(name) || sources.some(({ header }) => header.toLowerCase() === name);
    if (isCredential && (known.size < 10 || known.has(name))) known.set(name, value);
  }
  return known.get('authorization') !== before;
}

function stored(storage: Storage, pattern: string): string | undefined {
  const key = Object.keys(storage).find((each) => matchesText(pattern, each));
  return key === undefined ? undefined : (storage.getItem(key) ?? undefined);
}

function rawValue(source: CredentialSource): string | undefined {
  if (source.localStorage) return stored(localStorage, source.localStorage);
  if (source.sessionStorage) return stored(sessionStorage, source.sessionStorage);
  if (source.global) return askTap({ type: 'global', id: 0, name: source.global });
  if (source.cookie) {
    const pair = document.cookie.split('; ').find((each) => each.startsWith(`${source.cookie}=`));
    return pair && decodeURIComponent(pair.slice(source.cookie.length + 1));
  }
  const element = source.selector && !isTooSlow([source.selector], []) ? document.querySelector(source.selector) : null;
  return element?.getAttribute(source.attribute ?? 'content') ?? element?.getAttribute('value') ?? undefined;
}

function headerValue(source: CredentialSource): string | undefined {
  try {
    const raw = rawValue(source);
    const value = source.path === undefined ? raw : textsAt(tryJson(raw), source.path)[0];
    return value ? fillTemplate(source.value ?? '{value}', { value }) : undefined;
  } catch {
    // A wrong selector, or a frame with no storage.
    return undefined;
  }
}

/** What the page keeps outranks what it last sent, since another tab may have signed in or out since. */
export function readCredentials(sources: CredentialSource[], origin: string, apiOrigins: string[]): OriginHeaders {
  const all = new Map([...sent].map(([to, headers]) => [to, new Map(headers)]));
  for (const source of sources) {
    const value = headerValue(source);
    const name = source.header.toLowerCase();
    for (const to of source.api ? apiOrigins : [origin]) {
      if (value) all.set(to, (all.get(to) ?? new Map<string, string>()).set(name, value));
    }
  }
  return Object.fromEntries([...all].map(([to, headers]) => [to, Object.fromEntries(headers)]));
}

export const sentCredentials = (): [string, string][] => [...sent.values()].flatMap((headers) => [...headers]);
