import browser from 'webextension-polyfill';
import { isCookieFor, type Credentials } from '@/shared/account/credentials';
import { templateValuesAt } from '@/shared/page/tenant';
import type { OriginStorage } from '@/shared/account/sign-in-state';
import type { PageRecord } from '@/shared/page/types';
import type { Caller } from '@/shared/probe/directory';
import type { Outgoing } from '@/shared/probe/reading';
import { buildRequest, type Values } from '@/shared/probe/template';
import { InputError } from '@/shared/util/input-error';
import { cookiesOfTab } from '../cookie-store';
import { askAgent } from '../agents';
import { headersOfTab } from '../observing/credentials';
import { readPage } from '../report';
import { tabContext, type TabContext } from '../tabs';
import { callAs } from './call';

/** A tab with a page of its site in it. */
export interface OpenTab extends TabContext {
  tabId: number;
  page: PageRecord;
  incognito: boolean;
  /** What the page's address gives to the profile's templates. */
  values: Values;
}

export async function openTab(tabId: number): Promise<OpenTab> {
  const context = await tabContext(tabId);
  const page = context && (await readPage(tabId));
  if (!context || !page) throw new InputError('This tab shows no page of a site that RoleLens is turned on for.');
  const { incognito } = await browser.tabs.get(tabId);
  return {
    ...context,
    tabId,
    page,
    incognito,
    values: { ...templateValuesAt(page.url, context.profile), scope: page.scope },
  };
}

/** What the tab's page keeps in the browser, where many apps hold their sign-in. */
export const storageOf = async (tabId: number): Promise<OriginStorage | undefined> =>
  (await askAgent(tabId, 'page.storage', undefined, 0)).answer;

export async function headerCredentials(tabId: number, origins: string[]): Promise<Credentials> {
  const headers = await headersOfTab(tabId);
  return origins.map((origin) => ({ origin, cookies: [], headers: headers[origin] ?? {} }));
}

/** The tab's cookies and credential headers, for the site's approved origins. */
export async function credentialsOf({ tabId, site }: Pick<OpenTab, 'tabId' | 'site'>): Promise<Credentials> {
  const all = await cookiesOfTab(tabId, site);
  const cookies = all.map(({ name, value, domain, hostOnly, path, secure, httpOnly, expirationDate }) => {
    return { name, value, domain, hostOnly, path, secure, httpOnly, expirationDate };
  });
  const credentials = await headerCredentials(tabId, [site.origin, ...site.apiOrigins]);
  return credentials.map((each) => ({
    ...each,
    cookies: cookies.filter((cookie) => isCookieFor(each.origin, cookie)),
  }));
}

/** Calls as whoever is signed in in the tab. The worker shares the unpartitioned cookies of ordinary windows, and copies the others. */
export async function callerOf(
  tab: Pick<OpenTab, 'tabId' | 'site' | 'values' | 'incognito'>,
  signal?: AbortSignal,
): Promise<Caller> {
  const { tabId, site, values, incognito } = tab;
  const isCopied = incognito || (await cookiesOfTab(tabId, site)).some(({ partitionKey }) => partitionKey);
  const credentials = isCopied
    ? await credentialsOf(tab)
    : await headerCredentials(tabId, [site.origin, ...site.apiOrigins]);
  return { site, values, send: callAs(credentials, site, { ownCookies: !incognito, signal }) };
}

export function identityRequest({ profile, values, site }: OpenTab): Outgoing | undefined {
  const url = profile?.identity?.endpoint;
  // An identity endpoint can be a page, so JSON is not insisted on.
  return url ? buildRequest({ url, headers: { accept: '*/*' } }, values, site) : undefined;
}
