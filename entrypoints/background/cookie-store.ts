import browser from 'webextension-polyfill';
import { isCookieFor, isInPartitionOf } from '@/shared/account/credentials';
import type { Site } from '@/shared/account/site';

/** The id of the cookie store that a tab uses. Incognito windows have one of their own. */
export async function cookieStoreOf(tabId: number): Promise<string | undefined> {
  return (await browser.cookies.getAllCookieStores()).find(({ tabIds }) => tabIds.includes(tabId))?.id;
}

/** The cookies that a tab's page sends to its site's origins. */
export async function cookiesOfTab(tabId: number, { origin, apiOrigins }: Site): Promise<chrome.cookies.Cookie[]> {
  const storeId = await cookieStoreOf(tabId);
  // With no store named, the browser would give the cookies of its ordinary windows.
  if (!storeId) return [];
  // With no key, it would leave out partitioned cookies. An empty key gives those of every partition.
  const all = await chrome.cookies.getAll({ storeId, partitionKey: {} });
  return all.filter(
    (cookie) => isInPartitionOf(origin, cookie) && [origin, ...apiOrigins].some((each) => isCookieFor(each, cookie)),
  );
}
