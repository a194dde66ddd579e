import { catalog, profile } from '../fixtures/shop';
import { bannerOf, expect, marksOf } from './fixtures';
import { html, test } from './shop';

const BUTTON = '<button>New order</button>';
const expectMarked = (page) => expect.poll(() => marksOf(page)).toEqual(['New order: should be hidden']);

async function injectedScripts(page) {
  const session = await page.context().newCDPSession(page);
  const urls = [];
  session.on('Debugger.scriptParsed', ({ url }) => urls.push(url));
  await session.send('Debugger.enable');
  await session.detach();
  return urls
    .filter((url) => url.startsWith('chrome-extension:'))
    .map((url) => url.split('/').at(-1))
    .sort();
}

test('nothing is injected on a site that is not turned on, even on the same host', async ({ page, shop, serve }) => {
  await shop(BUTTON);
  expect(await injectedScripts(page)).toEqual(['agent.js', 'tap.js']);
  await page.goto(await serve({ '/': html(BUTTON) }));
  expect(await injectedScripts(page)).toEqual([]);
});

test('marks and Apply work under a strict CSP with Trusted Types, and break none of its rules', async ({
  lens,
  page,
  shop,
}) => {
  const complaints = [];
  page.on('console', (message) => /Content Security|Trusted/.test(message.text()) && complaints.push(message.text()));
  const policy = "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'";
  await shop((_, response) =>
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy }).end(BUTTON),
  );
  await lens.view(page, 'Viewer');
  await expectMarked(page);
  await expect(page.locator('rolelens-overlay .box')).toHaveCSS('outline-style', 'dashed');
  await lens.view(page, 'Viewer', { apply: true });
  await expect(page.getByRole('button', { name: 'New order' })).toBeHidden();
  expect(complaints).toEqual([]);
});

test('the overlay comes back when the page removes it, and the page cannot press Exit', async ({
  lens,
  page,
  shop,
}) => {
  await shop(BUTTON);
  await lens.view(page, 'Viewer');
  await expectMarked(page);
  await bannerOf(page)
    .getByRole('button', { name: 'Exit' })
    .evaluate((button) => button.click());
  await page.evaluate(() => document.querySelector('rolelens-overlay').remove());
  await expectMarked(page);
  expect((await lens.report(page)).view).toBeDefined();
});

test('a page that mutates without pause is marked and comes to count as settled', async ({ lens, page, shop }) => {
  await shop(`${BUTTON}<ul></ul>`);
  await page.evaluate(() =>
    setInterval(() => (document.querySelector('ul').innerHTML = `<li><a href="/${Math.random()}">Feed</a>`)),
  );
  await lens.view(page, 'Viewer');
  await expectMarked(page);
  await expect.poll(async () => (await lens.report(page)).page.settled).toBe(false);
  expect((await lens.settled(page)).results.map(({ name }) => name)).toEqual(['New order', 'Feed']);
});

test('selectors that would freeze a page are not run on it, and the banner says so', async ({ lens, page, shop }) => {
  const rows = (count) => `${BUTTON}<ul>${'<li><span><b>Order</b></span>'.repeat(count)}</ul>`;
  const selector = 'ul:has(> .rush) *, body:has(.late) *';
  const slow = { id: 'rush', requires: profile.bindings[0].requires, control: { selector } };
  const origin = await shop({ '/': html(rows(5)), '/all': html(rows(20_000)) });
  await lens.send('library.saveProfile', { profile: { ...profile, bindings: [...profile.bindings, slow] } });
  await lens.view(page, 'Viewer');
  await expectMarked(page);

  await page.goto(`${origin}/all`);
  await expect(bannerOf(page)).toContainText('the profile’s selectors would freeze it');
  const report = await lens.report(page);
  expect(report.page.settled).toBe(false);
  expect(report.results).toMatchObject([{ name: 'New order', verdict: 'unverified' }]);
  await lens.view(page, 'Viewer', { mode: 'signed-in' });
  await expect(bannerOf(page)).toContainText(/^Signed in as Viewer.*would freeze it/);

  await lens.view(page, 'Viewer');
  await page.goto(origin);
  await expectMarked(page);
});

test('roles named __proto__ or with markup are only names', async ({ lens, page, shop }) => {
  const names = ['__proto__', '<img src=x onerror="document.title=1">'];
  await shop(BUTTON);
  await lens.send('library.saveCatalog', { catalog: { ...catalog, roles: names.map((name) => ({ name })) } });
  const panel = await lens.panel(page);
  for (const name of names) {
    await panel.getByRole('button', { name, exact: true }).click();
    await expect(bannerOf(page)).toContainText(`Previewing ${name}`);
    await expectMarked(page);
  }
  expect([await page.locator('img').count(), await panel.locator('img').count()]).toEqual([0, 0]);
});

test('turning a site off restores its open pages', async ({ lens, page, shop }) => {
  const origin = await shop(BUTTON);
  await lens.view(page, 'Viewer', { apply: true });
  await lens.send('site.turnOff', { origin });
  await expect(page.getByRole('button')).toHaveText(['New order']);
  expect((await lens.report(page)).access).toBe('off');
  await lens.turnOn(origin, { profileId: 'shop' });
  await lens.view(page, 'Viewer');
  await expectMarked(page);
});

test('withdrawing site access in the browser ends the view and restores the page', async ({ lens, page, shop }) => {
  await shop(BUTTON);
  await lens.view(page, 'Viewer', { apply: true });
  await expect(page.getByRole('button', { name: 'New order' })).toBeHidden();
  const settings = await lens.context.newPage();
  await settings.goto('chrome://extensions');
  await settings.evaluate(
    (extensionId) => chrome.developerPrivate.updateExtensionConfiguration({ extensionId, hostAccess: 'ON_CLICK' }),
    lens.extensionId,
  );
  await expect(page.getByRole('button')).toHaveText(['New order']);
  expect((await lens.report(page)).view).toBeUndefined();
});

test('an update of the extension restores open pages, which then work without a reload', async ({
  lens,
  page,
  shop,
}) => {
  await shop(BUTTON);
  await lens.view(page, 'Viewer', { apply: true });
  await expect(page.getByRole('button', { name: 'New order' })).toBeHidden();
  const session = await lens.context.browser().newBrowserCDPSession();
  await session.send('Extensions.loadUnpacked', { path: lens.extensionPath, enableInIncognito: true });
  await expect(page.getByRole('button')).toHaveText(['New order']);
  await lens.view(page, 'Viewer');
  await expectMarked(page);
  await expect(page.locator('rolelens-overlay')).toHaveCount(1);
});

test('a damaged site record is set aside and a newer one is left untouched, with the rest kept', async ({
  lens,
  page,
  shop,
}) => {
  const origin = await shop(BUTTON);
  const bridge = await lens.bridgePage();
  const newer = { version: 99, id: 'http://localhost:1' };
  await bridge.evaluate((records) => chrome.storage.local.set(records), {
    'site:http://localhost:1': newer,
    'site:http://localhost:2': { version: 1, id: 7 },
  });
  await lens.stopWorker(page);
  expect((await lens.send('site.list')).map(({ id }) => id)).toEqual([origin]);
  await expect(lens.turnOn('http://localhost:1')).rejects.toThrow('99 is newer than this RoleLens reads');
  expect(await bridge.evaluate(() => chrome.storage.local.get(null))).toMatchObject({
    'site:http://localhost:1': newer,
    'damaged-site:http://localhost:2': { version: 1, id: 7 },
  });
});

test('with storage full, a change to a site is refused by name and its settings stay', async ({ lens, shop }) => {
  const origin = await shop(BUTTON);
  const before = await lens.send('site.list');
  // The extension's storage has no quota, so only a full disk makes a write fail.
  const worker = await lens.worker();
  await worker.evaluate(() => {
    chrome.storage.local.set = () => {
      throw new Error('IO error: FILE_ERROR_NO_SPACE');
    };
  });
  await expect(lens.send('site.update', { siteId: origin, testEnvironment: true })).rejects.toThrow('storage is full');
  expect(await lens.send('site.list')).toEqual(before);
});
