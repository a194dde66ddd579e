import { createServer } from 'node:http';
import { expect, test as base } from '@playwright/test';
import { startPracticeSite } from '@/demo/server';
import { launchExtension } from '@/entrypoints/cli/browser/launch';
import { isFinding } from '@/shared/verdict/types';
import { installCopy, SharedBrowser, stopWorker, uninstall } from './shared-browser';

export { expect };

// The browser shows Secure cookies only with access over HTTPS, which a user's grant includes.
const LOOPBACK = ['http://127.0.0.1', 'https://127.0.0.1', 'http://localhost'];

/** A browser with the built extension, and what tests do with it. Each has cookies and storage of its own. */
export const openLens = async (options = {}) => lensOn(await launchExtension({ origins: LOOPBACK, ...options }));

/** Swaps in a fresh install, which lacks a permission or may not run in incognito windows. */
export async function reinstall(lens, options) {
  await uninstall(lens);
  Object.assign(lens, lensOn(await installCopy(lens, options)));
}

function lensOn(extension) {
  const { context, send, tabIdOf, extensionId } = extension;
  const report = async (page) => send('tab.report', { tabId: await tabIdOf(page) });
  const lens = {
    ...extension,
    report,
    turnOn: (url, change = {}) => send('site.turnOn', { url, ...change }),
    /** `persona` may be a role's name. With none, exits. */
    async view(page, persona?, view = {}) {
      const viewed = typeof persona === 'string' ? { assignments: [{ role: persona }] } : persona;
      await send('tab.setView', {
        tabId: await tabIdOf(page),
        view: viewed && { mode: 'preview', persona: viewed, ...view },
      });
    },
    /** The report, once the page at its present address has come to rest. */
    async settled(page) {
      let latest;
      const bare = (url = '') => url.replace(/#(?!!?\/).*/, '');
      const isAtRest = async () =>
        (latest = await report(page)).page?.settled && bare(latest.page.url) === bare(page.url());
      // Each report costs the browser work, so the worker does the waiting between two of them.
      const comesToRest = async () => {
        await send('tab.progress', { tabId: await tabIdOf(page), waitMs: 1000 });
        return isAtRest();
      };
      if (!(await isAtRest())) await expect.poll(comesToRest, { intervals: [50], timeout: 20_000 }).toBe(true);
      return latest;
    },
    /** Each finding of the tab as "verdict: name", sorted. */
    async findings(page) {
      const { results, elsewhere } = await report(page);
      return [...results, ...elsewhere]
        .filter(({ verdict }) => isFinding(verdict))
        .map(({ verdict, name }) => `${verdict}: ${name}`)
        .sort();
    },
    /** The side panel for a page's tab, as a page of its own, with its tools in sight unless `tools` is false. */
    async panel(page, width = 360, { tools = true } = {}) {
      const tabId = await tabIdOf(page);
      const panel = await extension.newWindow();
      await panel.setViewportSize({ width, height: 800 });
      await panel.goto(`chrome-extension://${extensionId}/sidepanel.html?tab=${tabId}`);
      const toggle = panel.getByRole('button', { name: 'Tools' });
      if ((await toggle.getAttribute('aria-expanded')) !== String(tools)) await toggle.click();
      return panel;
    },
    async worker() {
      // The browser may still list the worker of an earlier install.
      const find = () => context.serviceWorkers().find((each) => each.url().includes(extensionId));
      await expect.poll(() => Boolean(find())).toBe(true);
      return find();
    },
    stopWorker,
  };
  return lens;
}

/** The labels of the marks on screen, such as "Delete: should be hidden". */
export const marksOf = (page) =>
  page
    .locator('rolelens-overlay .badge:visible')
    .evaluateAll((badges) => badges.map((badge) => badge.ariaLabel).sort());

export const bannerOf = (page) => page.getByRole('region', { name: 'RoleLens' });

export const test = base.extend({
  /** Opens one more browser, which closes with the test. */
  newLens: async ({}, use) => {
    const opened = [];
    await use(async (options) => opened[opened.push(await openLens(options)) - 1]);
    for (const lens of opened) await lens.close();
  },
  sharedBrowser: [
    async ({}, use) => {
      const browser = new SharedBrowser({ origins: LOOPBACK });
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  lens: async ({ sharedBrowser }, use) => {
    const lens = lensOn({ ...(await sharedBrowser.install()), close: undefined });
    await use(lens);
    await sharedBrowser.clean(lens);
  },
  page: async ({ lens }, use) => use(await lens.context.newPage()),
  practice: async ({}, use) => {
    const site = await startPracticeSite({ port: 0 });
    await use(site);
    await site.close();
  },
  /** Serves HTML by path, or a request listener, on loopback. Gives the origin. */
  serve: async ({}, use) => {
    const servers = [];
    await use(async (pages) => {
      const byPath = (request, response) => {
        const body = pages[new URL(request.url, 'http://host').pathname];
        response.writeHead(body === undefined ? 404 : 200, { 'content-type': 'text/html; charset=utf-8' }).end(body);
      };
      const server = createServer(typeof pages === 'function' ? pages : byPath);
      servers.push(server);
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      return `http://127.0.0.1:${server.address().port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});
