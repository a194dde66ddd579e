import { dirname } from 'node:path';
import { test as base } from '@playwright/test';
import { toHtml } from '@/shared/report/formats/html';
import type { Report } from '@/shared/report/schema';
import { InputError } from '@/shared/util/input-error';
import { loadAccount, loadSite } from '../audit/load-plan';
import { createSecrets } from '../audit/secrets';
import { openSession, type BrowserSession } from '../audit/session';
import { parseState } from '../browser/storage-state';
import { webAddress } from '../web-address';
import { createChecker } from './checker';
import type * as Public from './types';

export { expect } from '@playwright/test';

interface Fixtures {
  rolelensOptions: Public.RoleLensOptions;
  rolelens: Public.RoleLens;
  rolelensSessions: { own: BrowserSession; reference?: BrowserSession };
}

/** Each test has a browser of its own, so workers and shards share nothing. */
export const test: typeof Public.test = base.extend<Fixtures>({
  rolelensOptions: [{}, { option: true }],

  async rolelensSessions(
    { rolelensOptions, playwright, baseURL, storageState, headless, ignoreHTTPSErrors, viewport },
    use,
    info,
  ) {
    const { url = baseURL, roles, user, facts, reference, ...documents } = rolelensOptions;
    if (!url) throw new InputError("Set rolelensOptions.url, or Playwright's baseURL.");
    if (!roles?.length) throw new InputError('Set rolelensOptions.roles to the roles of the signed-in account.');
    const folder = info.config.configFile ? dirname(info.config.configFile) : '.';
    const site = await loadSite({ ...documents, url: webAddress(url).href, ignoreHTTPSErrors }, folder);
    const file = typeof storageState === 'string' ? storageState : undefined;
    const account = await loadAccount({ roles, user, facts, storageState: file }, site, folder);
    if (typeof storageState === 'object') account.state = parseState(storageState, 'storageState');
    const admin = reference ? await loadAccount({ storageState: reference }, site, folder, true) : undefined;
    const launch = { headless, browserType: playwright.chromium, contextOptions: { baseURL: url, viewport } };
    const secrets = createSecrets();
    const own = await openSession(site, account, secrets, launch);
    let admins: BrowserSession | undefined;
    try {
      admins = admin && (await openSession(site, admin, secrets, launch));
      await use({ own, reference: admins });
    } finally {
      await Promise.all([own.extension.close(), admins?.extension.close()]);
    }
  },

  context: ({ rolelensSessions }, use) => use(rolelensSessions.own.extension.context),
  page: ({ rolelensSessions }, use) => use(rolelensSessions.own.page),

  async rolelens({ rolelensSessions: { own, reference } }, use, info) {
    const checker = createChecker(own, reference);
    let latest: Report | undefined;
    await use({
      visit: checker.visit,
      controls: async () => (latest = await checker.report()).controls,
      findings: async () => (latest = await checker.report()).findings,
    });
    if (latest?.findings.length) await info.attach('rolelens.html', { body: toHtml(latest), contentType: 'text/html' });
  },
});
