import browser from 'webextension-polyfill';

/** The id of the cookie store that a tab uses. Incognito windows have one of their own. */
export async function cookieStoreOf(tabId: number): Promise<string | undefined> {
  return (await browser.cookies.getAllCookieStores()).find(({ tabIds }) => tabIds.includes(tabId))?.id;
}
