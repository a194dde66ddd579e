import type { Page } from 'playwright-core';
import type { AuditSite } from '@/shared/explore/visit/plan';
import type { Session } from '@/shared/explore/visit/session';
import { isSecretName } from '@/shared/http/redact';
import { firstLine, InputError } from '@/shared/util/input-error';
import { launchExtension, type LaunchedExtension, type LaunchOptions } from '../browser/launch';
import { restoreState } from '../browser/storage-state';
import { scriptFailure } from '../script-failure';
import type { AuditAccount } from './load-plan';
import { driveWithPlaywright } from './playwright-driver';
import { isSameSite } from './same-site';
import type { Secrets } from './secrets';
import { watchTraffic } from './traffic';

/** One account's own browser, with the extension turned on for the site. */
export interface BrowserSession extends Session {
  account: AuditAccount;
  extension: LaunchedExtension;
  page: Page;
  secrets: Secrets;
  /** The other origins that are turned on. */
  apiOrigins: Set<string>;
  /** It is not its browser's first tab. */
  isExtra?: boolean;
}

export async function approveOrigins(session: BrowserSession, origins: readonly string[]): Promise<void> {
  const { extension, site, apiOrigins } = session;
  for (const origin of origins) apiOrigins.add(origin);
  const choice = { catalogId: site.catalog?.id ?? null, profileId: site.profile?.id ?? null };
  for (const url of origins) await extension.send('site.turnOn', { url, ...choice });
  await extension.send('site.turnOn', { url: site.url, ...choice, apiOrigins: [...apiOrigins] });
}

/** Turns on the app's other servers that the page has used, unless the plan lists them. True if there were any. */
async function approveSeenOrigins(session: BrowserSession): Promise<boolean> {
  const { site, traffic, apiOrigins } = session;
  const isNew = (origin: string): boolean => origin !== new URL(site.url).origin && !apiOrigins.has(origin);
  const found = site.apiOrigins ? [] : [...traffic.origins].filter((each) => isNew(each) && isSameSite(each, site.url));
  if (found.length) await approveOrigins(session, found);
  return found.length > 0;
}

async function signIn({ account, extension, page, site, secrets }: BrowserSession): Promise<void> {
  const { context } = extension;
  if (account.state) {
    secrets.addState(account.state);
    await restoreState(context, account.state).catch((error: unknown) => {
      throw new InputError(`${account.source}: the browser refuses this state (${firstLine(error)}).`);
    });
  }
  try {
    await account.signIn?.({ page, context, url: site.url, user: account.persona.user });
  } catch (error) {
    const why = scriptFailure(error, page.url());
    throw new InputError(`The sign-in script ${account.source} failed for ${account.label}: ${why}`);
  }
}

type Browser = Pick<
  BrowserSession,
  'site' | 'account' | 'extension' | 'secrets' | 'apiOrigins' | 'siteIds' | 'loading'
>;

async function sessionIn(page: Page, browser: Browser): Promise<BrowserSession> {
  const { extension, siteIds } = browser;
  const tabId = await extension.tabIdOf(page);
  const session: BrowserSession = {
    ...{ ...browser, page, tabId, hasView: false, traffic: await watchTraffic(page) },
    driver: { ...driveWithPlaywright(page, extension, tabId), approveSeenOrigins: () => approveSeenOrigins(session) },
    async report() {
      const now = await extension.send('tab.report', { tabId, pageOnly: true });
      if (now.site) siteIds.add(now.site.id);
      return now;
    },
  };
  return session;
}

/** A tab has its own sessionStorage. Two that renew the same token from there could end the sign-in, so it gets no company. */
export async function openMoreTabs(first: BrowserSession, count: number): Promise<BrowserSession[]> {
  const stored = await first.page.evaluate(() => Object.entries<string>(sessionStorage)).catch(() => undefined);
  const tabs: BrowserSession[] = [];
  while (tabs.length < count && stored?.every((item) => !isSecretName(item.join(' ')))) {
    const page = await first.extension.newWindow();
    tabs.push({ ...(await sessionIn(page, { ...first, account: { ...first.account } })), isExtra: true });
  }
  return tabs;
}

export async function openSession(
  site: AuditSite,
  account: AuditAccount,
  secrets: Secrets,
  options: LaunchOptions,
): Promise<BrowserSession> {
  const extension = await launchExtension({
    ...options,
    // Which other origins the app uses shows only once it runs. The extension still works only on those turned on.
    origins: ['*://*'],
    contextOptions: { acceptDownloads: false, ignoreHTTPSErrors: site.ignoreHTTPSErrors, ...options.contextOptions },
  });
  try {
    const { context, send } = extension;
    context.setDefaultTimeout(site.timeoutMs);
    const page = context.pages()[0] ?? (await context.newPage());
    const session = await sessionIn(page, {
      site,
      account,
      extension,
      secrets,
      apiOrigins: new Set(),
      siteIds: new Set(),
    });
    await signIn(session);
    if (site.catalog) await send('library.saveCatalog', { catalog: site.catalog });
    if (site.profile) await send('library.saveProfile', { profile: site.profile });
    await approveOrigins(session, site.apiOrigins ?? []);
    return session;
  } catch (error) {
    await extension.close();
    throw error;
  }
}
