import browser from 'webextension-polyfill';
import type { Credentials, SavedCookie } from '@/shared/account/credentials';
import type { OriginStorage, SignInState } from '@/shared/account/sign-in-state';
import type { Site } from '@/shared/account/site';
import { AUDIT_HINT } from '@/shared/http/tap-protocol';
import { InputError } from '@/shared/util/input-error';
import { askAgent } from '../agents';
import { credentialsOf, openTab, storageOf } from '../asking/tab-access';
import { cookieStoreOf } from '../cookie-store';
import { syncGuardRules } from '../observing/guard-rules';
import { enterSite, getTab } from '../tabs';
import { auditTabs } from './audit-tab';

type StateCookie = SavedCookie & { origin: string };

export function stateOf(credentials: Credentials, storage: OriginStorage | undefined): SignInState {
  return {
    cookies: credentials.flatMap(({ origin, cookies }) => cookies.map((cookie) => ({ ...cookie, origin }))),
    origins: storage && [storage],
  };
}

export const cookiesFor = (state: SignInState, wanted: string): SavedCookie[] =>
  ((state.cookies ?? []) as unknown as StateCookie[]).flatMap(({ origin, ...cookie }) =>
    origin === wanted ? cookie : [],
  );

export async function stateOfTab(tabId: number): Promise<SignInState> {
  return stateOf(await credentialsOf(await openTab(tabId)), await storageOf(tabId));
}

async function setCookies(tabId: number, site: Site, state: SignInState): Promise<void> {
  const storeId = await cookieStoreOf(tabId);
  // With no store named, the browser would put them into its ordinary windows.
  if (!storeId) throw new InputError('The browser did not open an incognito window.');
  for (const origin of [site.origin, ...site.apiOrigins]) {
    for (const { hostOnly, domain, ...cookie } of cookiesFor(state, origin)) {
      // A saved cookie does not say whether other sites may send it, which an API on another site needs.
      const sameSite = cookie.secure ? 'no_restriction' : undefined;
      await browser.cookies.set({
        ...cookie,
        url: origin + cookie.path,
        domain: hostOnly ? undefined : domain,
        sameSite,
        storeId,
      });
    }
  }
}

/** Gives a fresh incognito tab an account's cookies and storage, before any script of the app has run there. */
export async function signInTab(
  tabId: number,
  site: Site,
  state: SignInState,
  loadStart: () => Promise<unknown>,
): Promise<void> {
  const setInert = async (isInert: boolean): Promise<void> => {
    await auditTabs.update(tabId, (tab) => tab && { ...tab, isInert });
    await syncGuardRules(tabId);
    if ((await getTab(tabId))?.rulesRefused)
      throw new InputError('The browser refused the rules that keep writes from leaving.');
  };
  await enterSite(tabId, site);
  await setCookies(tabId, site, state);
  // Storage can be written only in a page of its origin.
  await setInert(true);
  await loadStart();
  const { localStorage = [], sessionStorage = [] } = state.origins?.find(({ origin }) => origin === site.origin) ?? {};
  const hint = { name: AUDIT_HINT, value: '' };
  await askAgent(
    tabId,
    'page.restore',
    { origin: site.origin, localStorage, sessionStorage: [...sessionStorage, hint] },
    0,
  );
  await setInert(false);
}
