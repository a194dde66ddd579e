import { isSecretName, isTenantHeader } from '@/shared/http/redact';
import { readBody } from '@/shared/http/reply-body';
import { hiderOf } from '@/shared/http/secret-values';
import type { Reply } from '@/shared/http/types';
import type { Credentials } from './credentials';

/** Shorter values turn up in a body by chance. */
export const SHORTEST_SECRET = 8;

/** Each secret by where it is kept, so that one account's can be paired with another's. */
export function secretsByPlace(credentials: Credentials): Map<string, string> {
  return new Map(
    credentials.flatMap(({ origin, headers, cookies }) => [
      ...Object.entries(headers)
        .filter(([name]) => name !== 'x-requested-with' && !isTenantHeader(name))
        .map(([name, value]) => [`${origin} ${name}`, value.replace(/^\w+ /, '')] as const),
      ...cookies
        .filter(({ httpOnly, name }) => httpOnly || isSecretName(name))
        .map(({ name, value }) => [`${origin} cookie ${name}`, value] as const),
    ]),
  );
}

/** Hides an account's secrets by their values, whatever name they stand under. */
export function withoutSecretsOf(credentials: Credentials, text: string): string {
  return hiderOf([...secretsByPlace(credentials).values()].filter(({ length }) => length >= SHORTEST_SECRET))(text);
}

/** A reason quotes a failure's words and a redirect's target, and a server may repeat the request in either. */
export function withoutEchoes(credentials: Credentials, reply: Reply): Reply {
  const { status, body, location } = reply;
  const isQuoted = body && (status >= 300 || readBody(body).failed);
  return {
    ...reply,
    body: isQuoted ? withoutSecretsOf(credentials, body) : body,
    location: location && withoutSecretsOf(credentials, location),
  };
}
