import type { RequestMatch } from '@/shared/profile/binding-schema';

/** Words with a digit that are part of an API, not one item's id. */
const FIXED = /^(v\d+(\.\d+)?((alpha|beta)\d*)?|oauth2|s3|ec2|k8s|2fa|i18n|p2p|base64|sha\d+)$/i;
/** Query parameters that choose the action, where one address serves many. */
const CHOOSES_ACTION = /^_?(action|op|operation|cmd|command|do|method|task|mode)$/i;

const squeezed = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A few changes of case make camelCase. Many make a random token. */
const isToken = (text: string): boolean => (text.match(/[a-z][A-Z]/g)?.length ?? 0) * 4 > text.length;

function segmentPattern(segment: string, names: ReadonlySet<string>): string {
  const text = decoded(segment);
  const isId = (part: string): boolean =>
    names.has(squeezed(part)) || (!FIXED.test(part) && (/[\d@\s*{}?#/]/.test(part) || isToken(part)));
  if (names.has(squeezed(text))) return '{id}';
  // OData writes Jobs(12).
  const [, collection = ''] = /^([\w.]+)\(.+\)$/.exec(text) ?? [];
  if (collection) return `${collection}({id})`;
  // In 12:cancel and 12.json, what follows the id stays.
  const [, stem = text, suffix = ''] = /^(.+)(:[a-z]+|\.(?:json|xml|html?))$/i.exec(text) ?? [];
  return isId(stem) ? `{id}${suffix}` : text;
}

/**
 * An address with its ids made into patterns. `itemNames` are what the page calls the item that was acted on, since
 * an id such as `daily_orders` looks like any other word.
 */
export function urlPattern(address: string, itemNames: readonly string[] = []): string {
  const { pathname, searchParams, hash } = new URL(address);
  const names = new Set(itemNames.map(squeezed).filter(Boolean));
  const patternOf = (path: string): string =>
    path
      .split('/')
      .map((segment) => segmentPattern(segment, names))
      .join('/');
  const route = /^#!?\//.test(hash) ? `#${patternOf(hash.slice(1).replace(/\?.*/, ''))}` : '';
  const query = [...searchParams]
    .filter(([name, value]) => CHOOSES_ACTION.test(name) && /^[a-z_.-]{1,40}$/i.test(value))
    .map((pair) => pair.join('='));
  return patternOf(pathname) + route + (query.length ? `?${query.join('&')}` : '');
}

export const requestLabel = ({ method, url, operation }: RequestMatch): string =>
  [method, url, operation].filter(Boolean).join(' ');
