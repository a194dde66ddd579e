import { remembered } from '../util/remembered';

/** Parameters that differ from one call to the next, and ask for nothing different. */
const VOLATILE = /^(?:_|t|ts|_t|time|timestamp|cb|rand|nocache)$/i;

/** Words with a digit that are part of an API, not one item's id. */
const FIXED = /^(v\d+(\.\d+)?((alpha|beta)\d*)?|oauth2|s3|ec2|k8s|2fa|i18n|p2p|base64|sha\d+)$/i;

/** A number, a UUID or a long hexadecimal string. Finding ids are made from page patterns, so this rule must not change. */
export const isGeneratedId = (segment: string): boolean =>
  /^(\d+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{16,})$/i.test(segment);

/** A few changes of case make camelCase. Many make a random token. */
const isToken = (text: string): boolean => (text.match(/[a-z][A-Z]/g)?.length ?? 0) * 4 > text.length;

/** Whether a segment of a request's path may name one item. It is wider than `isGeneratedId`. */
export const mayBeId = (segment: string): boolean =>
  !FIXED.test(segment) && (/[\d@\s*{}?#/]/.test(segment) || isToken(segment));

/** A fragment such as `#/users` is a page of its own. Any other fragment only scrolls. */
export const isRoute = (hash: string): boolean => /^#!?\//.test(hash);

/** The path of an address with its `#/` route, and no parameters. */
export function routePath(url: string): string {
  const { pathname = '', hash = '' } = URL.parse(url) ?? {};
  return pathname + (isRoute(hash) ? hash.replace(/\?.*/, '') : '');
}

/** An address without what does not tell two pages or requests apart. */
export const addressOf = remembered((url): string => {
  if (!URL.canParse(url)) return url;
  const { origin, pathname, searchParams, hash } = new URL(url);
  const query = [...searchParams].filter(([name]) => !VOLATILE.test(name)).map((pair) => pair.join('='));
  const route = isRoute(hash) ? hash : '';
  return `${origin}${pathname.replace(/\/$/, '')}${query.length ? `?${query.sort().join('&')}` : ''}${route}`;
});

/** What the redaction leaves of a secret in a path. */
export const isRedacted = (segment: string): boolean => /^REDACTED(-[\da-f]+)?$/.test(segment);

/** An address as pages are told apart. The page agent leaves a fragment on only where the profile makes it a page. */
export function pageAddress(url: string): string {
  const hash = URL.parse(url)?.hash ?? '';
  return addressOf(url) + (isRoute(hash) ? '' : hash);
}

/** In `/orders;tab=open/7`, what follows the semicolon is a parameter of its segment. */
export const withoutSegmentParameters = (path: string): string => path.replace(/;[^/#]*/g, '');

/** The origin and `routePath` of an address: one page, whatever its filters. */
export const withoutQuery = (url: string): string => withoutSegmentParameters(addressOf(url).replace(/\?[^#]*/g, ''));

/** Whether an address is that of a page, or of one beneath it. */
export const isWithin = (url: string, page: string): boolean =>
  `${withoutQuery(url)}/`.startsWith(`${withoutQuery(page).replace(/\/$/, '')}/`);
