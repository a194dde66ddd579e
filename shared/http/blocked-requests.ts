import { ACTING_PATTERNS } from './acting-address';
import { isSafeMethod } from './readers/call';
import type { PageRequest } from './tap-protocol';
import type { Binding, RequestMatch } from '@/shared/profile/binding-schema';
import type { Profile } from '@/shared/profile/schema';
import { matchUrl } from '@/shared/util/pattern';

const WILDCARD = /(\*+|\{[A-Za-z]\w*\})/;

function regexOf(pattern: string): string {
  const parts = pattern
    .replace(/\/$/, '')
    .split(WILDCARD)
    .map((part, at) => {
      if (at % 2 === 0) return encodeURI(part).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      return part.startsWith('**') ? '[^?]*' : part === '*' ? '[^/?]*' : '[^/?]+';
    });
  return `^${pattern.includes('://') ? '' : '[^/]+//[^/]+'}${parts.join('')}/?(\\?|$)`;
}

/** A pattern as a filter for the browser's rules. It may match more than the pattern does. */
export const globOf = (pattern: string): string => `${encodeURI(pattern.replace(new RegExp(WILDCARD, 'g'), '*'))}^`;

const exampleOf = ({ url }: RequestMatch): string => url.replace(new RegExp(WILDCARD, 'g'), '1');

function overlaps(one: RequestMatch, other: RequestMatch): boolean {
  if (other.method !== '*' && other.method.toUpperCase() !== one.method.toUpperCase()) return false;
  return !!(matchUrl(one.url, exampleOf(other)) ?? matchUrl(other.url, exampleOf(one)));
}

/**
 * The denied GETs that an address alone identifies, as patterns for the browser's rules. One that could also be an allowed
 * request is left out, since a rule sees no control. `glob` is wider, and serves where `regex` is too long for the browser.
 */
export function blockedAddresses(
  profile: Profile,
  isDenied: (binding: Binding) => boolean,
): { regex: string; glob: string }[] {
  const denied: RequestMatch[] = [];
  const others = [...(profile.background ?? [])];
  for (const binding of profile.bindings)
    (binding.requests && isDenied(binding) ? denied : others).push(...(binding.requests ?? []));
  const plain = denied.filter(
    (match) =>
      /^(?:GET|\*)$/i.test(match.method) &&
      !match.operation &&
      !/[?#]/.test(match.url) &&
      !others.some((other) => overlaps(match, other)),
  );
  return [...new Set(plain.map(({ url }) => url))].map((url) => ({
    regex: regexOf(url),
    glob: globOf(url),
  }));
}

const ACTING = new RegExp(ACTING_PATTERNS.join('|'), 'i');

/** Whether the browser's rules for a Preview tab stop a script's request unless it has the pass. */
export const isStoppedByBrowser = ({ kind, method, url }: PageRequest): boolean =>
  /fetch|xhr|beacon/.test(kind) && (!isSafeMethod(method) || ACTING.test(url));
