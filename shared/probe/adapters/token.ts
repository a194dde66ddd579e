import { decodeJwt } from 'jose';
import type { Check } from '@/shared/profile/asking-schema';
import { objectOf, textOf, textsOf } from '@/shared/util/loose-json';
import { succeeded, type Adapter, type Reading, type Statement } from '../reading';
import { readList } from './list';
import { umaGrants } from './uma';

function claimsOf(token: string): Record<string, unknown> | undefined {
  try {
    return decodeJwt(token);
  } catch {
    return undefined;
  }
}

/** A token holds what was asked for at sign-in, not all that the account may do, unless the profile names the claim. */
export function readTokenClaims(token: string, check?: Check): Reading | undefined {
  const claims = claimsOf(token);
  if (!claims) return undefined;
  if (check?.path) return readList({ url: '', status: 200, reply: claims }, check);
  const clients = Object.values(objectOf(claims.resource_access));
  const names = [claims.realm_access, ...clients].flatMap((access) => textsOf(objectOf(access).roles));
  const statements = [
    ...[...names, ...textsOf(claims.permissions)].map((action): Statement => ({ action, answer: 'allow' })),
    ...umaGrants(objectOf(claims.authorization).permissions),
  ];
  return statements.length ? { statements, complete: false } : undefined;
}

export const readToken: Adapter = (exchange, check) => {
  const token = textOf(objectOf(exchange.reply).access_token);
  // At sign-in the token is that of the next account, and in an exchange it is someone else's.
  const own = check ?? /refresh_token|uma-ticket/.test(exchange.form?.get('grant_type') ?? '');
  return token && own && succeeded(exchange) ? readTokenClaims(token, check) : undefined;
};

/** The address of the realm that issued a token, under which its endpoints are. */
export function issuerOf(token: string): string | undefined {
  const issuer = URL.parse(textOf(claimsOf(token)?.iss) ?? '');
  return issuer ? issuer.origin + issuer.pathname.replace(/\/$/, '') : undefined;
}
