import { isSecretName } from '@/shared/backend/redact';
import type { PageRequest } from '@/shared/backend/tap-protocol';
import { InputError } from '@/shared/text/input-error';
import type { Credentials } from './credentials';
import type { Outgoing } from './reading';

/** Shorter values turn up in a body by chance. */
const SHORTEST_SECRET = 8;
const SIGN_IN_PARAMETER = /[?&;](?:access[_-]?token|auth[_-]?token|api[_-]?key|jsessionid|jwt)=([^&;]+)/i;

/** Each secret by where it is kept, so that one account's can be paired with another's. */
function secretsByPlace(credentials: Credentials): Map<string, string> {
  return new Map(
    credentials.flatMap(({ origin, headers, cookies }) => [
      ...Object.entries(headers).map(([name, value]) => [`${origin} ${name}`, value.replace(/^\w+ /, '')] as const),
      ...cookies
        .filter(({ httpOnly, name }) => httpOnly || isSecretName(name))
        .map(({ name, value }) => [`${origin} cookie ${name}`, value] as const),
    ]),
  );
}

function cannotSwap(): never {
  throw new InputError("It carries one of the admin's credentials, for which the saved account has none of its own.");
}

/** The admin's held request with nothing of the admin's sign-in left in it. The role's headers are added on sending. */
export function asRolesRequest(held: PageRequest, admin: Credentials, role: Credentials): Outgoing {
  if (held.unread) throw new InputError('Its body is a file, a stream or too long, so it cannot be sent again.');
  const own = secretsByPlace(role);
  const swaps = [...secretsByPlace(admin)].filter(([, value]) => value.length >= SHORTEST_SECRET);
  const swapped = (text: string): string =>
    swaps.reduce((result, [place, value]) => {
      const forms = [(each: string): string => each, encodeURIComponent];
      return forms.reduce(
        (now, form) => now.replaceAll(form(value), () => form(own.get(place) ?? cannotSwap())),
        result,
      );
    }, text);

  const url = swapped(held.url);
  const inUrl = SIGN_IN_PARAMETER.exec(url)?.[1];
  if (inUrl && ![...own.values()].some((value) => [value, encodeURIComponent(value)].includes(inUrl))) cannotSwap();
  const admins = new Set(admin.flatMap(({ headers }) => Object.keys(headers)));
  const headers = Object.entries(held.headers)
    .filter(([name]) => !admins.has(name) && !isSecretName(name))
    .map(([name, value]) => [name, swapped(value)] as const);
  return { method: held.method, url, headers: Object.fromEntries(headers), body: held.body && swapped(held.body) };
}
