import { isLoopback } from '@/shared/util/is-loopback';
import { identityFromToken } from './identity';

export interface SavedCookie {
  name: string;
  value: string;
  domain: string;
  hostOnly: boolean;
  path: string;
  secure: boolean;
  httpOnly: boolean;
  /** In epoch seconds. None for a cookie that ends with the browser. */
  expirationDate?: number;
}

export interface OriginCredentials {
  origin: string;
  cookies: SavedCookie[];
  /** By lower-case name. */
  headers: Record<string, string>;
}

/** Each is sent to its own origin only. */
export type Credentials = OriginCredentials[];

export function isCookieFor(origin: string, { domain, hostOnly, secure }: SavedCookie): boolean {
  const { hostname, protocol } = new URL(origin);
  const host = domain.replace(/^\./, '');
  const trusted = protocol === 'https:' || isLoopback(origin);
  return (trusted || !secure) && (hostname === host || (!hostOnly && hostname.endsWith(`.${host}`)));
}

interface Partitioned {
  domain: string;
  partitionKey?: { topLevelSite?: string; hasCrossSiteAncestor?: boolean };
}

/** Whether a top-level page of this origin gets the cookie. A partitioned one belongs to the site that it was set under. */
export function isInPartitionOf(origin: string, { domain, partitionKey = {} }: Partitioned): boolean {
  const { topLevelSite, hasCrossSiteAncestor } = partitionKey;
  if (!topLevelSite) return true;
  const [site, page] = [URL.parse(topLevelSite), new URL(origin)];
  const isWithin = (host: string): boolean => `.${host}`.endsWith(`.${site?.hostname}`);
  // The site's own cookie with a foreign ancestor was set in a frame inside another site's frame.
  return site?.protocol === page.protocol && isWithin(page.hostname) && !(hasCrossSiteAncestor && isWithin(domain));
}

/** The headers that make a request to this address the account's. */
export function credentialHeaders(credentials: Credentials, url: string): Record<string, string> {
  const { origin, pathname } = new URL(url);
  const { cookies = [], headers } = credentials.find((each) => each.origin === origin) ?? {};
  const cookie = cookies
    .filter(({ path }) => `${pathname}/`.startsWith(path.endsWith('/') ? path : `${path}/`))
    .sort((a, b) => b.path.length - a.path.length)
    .map(({ name, value }) => (name ? `${name}=${value}` : value))
    .join('; ');
  return { ...headers, ...(cookie && { cookie }) };
}

/** Every value, those of headers first and without their scheme. */
export function secretsOf(credentials: Credentials): string[] {
  return [
    ...credentials.flatMap(({ headers }) => Object.values(headers).map((value) => value.replace(/^\w+ /, ''))),
    ...credentials.flatMap(({ cookies }) => cookies.map(({ value }) => value)),
  ];
}

/** The values that make a sign-in, as against preferences, which two accounts may share. */
function signInOf(credentials: Credentials): string[] {
  const tokens = credentials.flatMap(({ headers }) => headers.authorization ?? []);
  if (tokens.length) return tokens;
  const cookies = credentials.flatMap((each) => each.cookies);
  const hidden = cookies.filter(({ httpOnly }) => httpOnly);
  return hidden.length ? hidden.map(({ value }) => value) : secretsOf(credentials);
}

export function isSameSignIn(saved: Credentials, present: Credentials): boolean {
  const values = new Set(signInOf(present));
  return signInOf(saved).every((value) => values.has(value));
}

/** When the sign-in ends at the latest, where a token or the cookies tell. */
export function expiryOf(credentials: Credentials): number | undefined {
  for (const secret of secretsOf(credentials)) {
    const identity = identityFromToken(secret);
    if (identity?.status === 'verified' && identity.expiresAt) return identity.expiresAt;
  }
  const ends = credentials.flatMap(({ cookies }) =>
    cookies.filter(({ httpOnly }) => httpOnly).map((each) => each.expirationDate ?? Infinity),
  );
  const last = Math.max(...ends);
  return Number.isFinite(last) ? last * 1000 : undefined;
}
