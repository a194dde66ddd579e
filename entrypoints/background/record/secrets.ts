import type { Site } from '@/shared/account/site';
import { isSecretName } from '@/shared/http/redact';
import { couldBeSecret } from '@/shared/http/secret-values';
import { isGeneratedId } from '@/shared/page/address';
import { createRedactor, type Redactor } from '@/shared/record/redaction';
import { cookiesOfTab } from '../cookie-store';

const MOST_SECRETS = 200;
/** Newest last. They are never stored, so a restarted worker learns them again from the cookies and the pages. */
const values = new Set<string>();
let redactor: Redactor | undefined;

export function noteSecrets(found: readonly string[]): void {
  for (const value of found) {
    if (!values.delete(value)) redactor = undefined;
    values.add(value);
  }
  for (const oldest of values) if (values.size > MOST_SECRETS) values.delete(oldest);
}

export const currentRedactor = (): Redactor => (redactor ??= createRedactor(values));

const NAMES_A_USER = /user|login|account|identity/i;

/** A UUID in a cookie that is not named as a secret is most often that of a workspace, and is in the addresses too. */
const looksLikeToken = (value: string): boolean =>
  value.length >= 16 && /\d\D+\d/.test(value) && !isGeneratedId(value.replace(/^[^-]*$/, ''));

/** Reads a tab's cookies for the redaction, and gives those that make its sign-in. */
export async function signInCookies(tabId: number, site: Site): Promise<string[]> {
  const cookies = await cookiesOfTab(tabId, site);
  const secret = cookies.filter(({ name, value, httpOnly }) => httpOnly || isSecretName(name) || looksLikeToken(value));
  noteSecrets(secret.map(({ value }) => value).filter(couldBeSecret));
  return cookies
    .filter(({ name, httpOnly }) => httpOnly || isSecretName(name) || NAMES_A_USER.test(name))
    .map(({ name, value }) => `${name}=${value}`)
    .sort();
}
