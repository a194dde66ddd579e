import { readFileSync } from 'node:fs';
import { bannerOf } from '../fixtures';
import { expectUsable } from '../look';
import { drawn } from '../practice';
import { askingIn, expect, test } from './fixtures';

const shownUser = (page) => page.locator('.user-name').first();

async function secondTab(page, product) {
  const other = await page.context().newPage();
  await other.goto(product.url);
  await drawn(other);
  return other;
}

test.describe('by header', () => {
  test('one tab becomes the user, and Exit leaves no rule, even after the worker was stopped', async ({
    lens,
    page,
    practice,
    asking,
  }) => {
    const { studio } = practice.products;
    practice.setFaults(['studio.new-action-shown', 'studio.import-missing']);
    await asking.open(studio, 'admin');
    const panel = await asking.backendPanel();
    await panel.getByLabel('User name').fill('read-only');
    await panel.getByRole('button', { name: 'Impersonate' }).click();
    await expect(panel.getByText('You are impersonating read-only.')).toBeVisible();
    await expectUsable(panel, 'impersonating');
    await page.bringToFront();
    await expect(shownUser(page)).toHaveText('read-only');
    await expect(bannerOf(page)).toContainText('Impersonating read-only in this tab');
    await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: New Action']);
    expect((await lens.report(page)).hasReference).toBe(true);
    expect((await asking.check()).counts).toEqual({ allowed: 2, refused: 10, unanswered: 0 });
    await expect(asking.send('account.save')).rejects.toThrow("admin's own sign-in");
    await expect(shownUser(await secondTab(page, studio))).toHaveText('admin');

    await lens.stopWorker(page);
    await page.bringToFront();
    await bannerOf(page).getByRole('button', { name: 'Exit' }).click();
    await expect(shownUser(page)).toHaveText('admin');
    expect(await asking.headerRules()).toEqual([]);
    await expect(bannerOf(page)).toHaveCount(0);
  });

  test('closing the tab, or turning the site off, removes its rules', async ({ lens, page, practice, asking }) => {
    const { studio } = practice.products;
    await asking.open(studio, 'admin');
    const other = await secondTab(page, studio);
    await askingIn(lens, other).send('impersonation.enter', { user: 'user' });
    expect(await asking.headerRules()).not.toEqual([]);
    await other.close();
    await expect.poll(asking.headerRules).toEqual([]);

    await asking.send('impersonation.enter', { user: 'user' });
    await expect(shownUser(page)).toHaveText('user');
    await lens.send('site.turnOff', { origin: studio.origin });
    await expect.poll(asking.headerRules).toEqual([]);
    await expect(shownUser(page)).toHaveText('admin');
  });

  test('a second request to impersonate waits for the first', async ({ page, practice, asking }) => {
    await asking.open(practice.products.studio, 'admin');
    const enter = () => asking.send('impersonation.enter', { user: 'user' }).then(() => 'entered', String);
    expect((await Promise.all([enter(), enter()])).sort()).toEqual([
      expect.stringContaining('Return to the admin'),
      'entered',
    ]);
    await expect(shownUser(page)).toHaveText('user');
  });

  test('a header that the server ignores or refuses ends it at once', async ({ lens, page, practice, asking }) => {
    const { studio } = practice.products;
    await asking.open(studio, 'user');
    await expect(asking.send('impersonation.enter', { user: 'read-only' })).rejects.toThrow(
      'has you as user, not read-only',
    );
    await asking.open(studio, 'admin');
    await expect(asking.send('impersonation.enter', { user: 'nobody' })).rejects.toThrow('names no user');
    await expect(shownUser(page)).toHaveText('admin');
    expect(await asking.headerRules()).toEqual([]);
    expect((await lens.report(page)).view).toBeUndefined();
  });

  test('is refused where a service worker would send as the admin', async ({ page, practice, asking }) => {
    await asking.open(practice.products.flero, 'org-owner');
    await page.evaluate(() => navigator.serviceWorker.ready);
    await expect(asking.send('impersonation.enter', { user: 'viewer' })).rejects.toThrow('has a service worker');
    expect(await asking.headerRules()).toEqual([]);
  });
});

test.describe('by endpoint', () => {
  const records = async (asking) =>
    Object.entries(await asking.stored('local')).filter(([key]) => key.startsWith('impersonation:'));
  const serverUser = async (page) => {
    await page.reload();
    return shownUser(page).textContent();
  };

  test('every tab shows the banner, and any of them returns to the admin', async ({ lens, page, practice, asking }) => {
    const product = practice.products['workflow-studio'];
    await asking.open(product, 'admin');
    const other = await secondTab(page, product);
    await expect(asking.send('impersonation.enter', { user: 'pd_auth' })).rejects.toThrow('Did you mean pd_author?');
    await asking.send('impersonation.enter', { user: 'pd_author' });
    await expect(shownUser(page)).toHaveText('pd_author');
    await expect
      .poll(async () => (await lens.report(page)).identity)
      .toMatchObject({ status: 'verified', user: 'pd_author' });
    expect((await lens.report(page)).view.persona.assignments).toEqual([{ role: 'pd_author' }]);
    await expect(bannerOf(other)).toContainText('Impersonating pd_author in every tab of this site');

    await lens.stopWorker(page);
    await other.bringToFront();
    await bannerOf(other).getByRole('button', { name: 'Return to admin' }).click();
    await expect(shownUser(page)).toHaveText('admin');
    for (const tab of [page, other]) await expect(bannerOf(tab)).toHaveCount(0);
    expect(await records(asking)).toEqual([]);
  });

  test('Exit returns to the admin, and so does closing the only tab', async ({ lens, page, practice, asking }) => {
    const product = practice.products['workflow-studio'];
    await asking.open(product, 'admin');
    await asking.send('impersonation.enter', { user: 'pd_author' });
    await expect(shownUser(page)).toHaveText('pd_author');
    await bannerOf(page).getByRole('button', { name: 'Exit' }).click();
    await expect(shownUser(page)).toHaveText('admin');
    await lens.settled(page);

    await asking.send('impersonation.enter', { user: 'pd_cancel' });
    expect(await records(asking)).toHaveLength(1);
    await lens.stopWorker(page);
    await page.close();
    await expect.poll(() => records(asking)).toEqual([]);
    await expect(shownUser(await secondTab(page, product))).toHaveText('admin');
  });

  test('ends with the app’s own way back, and when the site is turned off', async ({
    lens,
    page,
    practice,
    asking,
  }) => {
    const product = practice.products['workflow-studio'];
    await asking.open(product, 'admin');
    await asking.send('impersonation.enter', { user: 'pd_author' });
    await page.evaluate(() =>
      fetch('/api/now/ui/impersonate/admin', { method: 'POST', headers: { 'X-UserToken': window.g_ck } }),
    );
    expect(await serverUser(page)).toBe('admin');
    await expect.poll(() => records(asking)).toEqual([]);
    await expect(bannerOf(page)).toHaveCount(0);

    await asking.send('impersonation.enter', { user: 'pd_author' });
    await lens.send('site.turnOff', { origin: product.origin });
    await expect(shownUser(page)).toHaveText('admin');
    expect(await records(asking)).toEqual([]);
  });

  test('a way back that a newer version stored is left untouched', async ({ lens, practice, asking }) => {
    const product = practice.products['workflow-studio'];
    await asking.open(product, 'admin');
    const newer = { [`impersonation:${product.origin}`]: { version: 2 } };
    await (await lens.bridgePage()).evaluate((items) => chrome.storage.local.set(items), newer);
    await expect(asking.send('impersonation.enter', { user: 'pd_author' })).rejects.toThrow('newer');
    expect(await records(asking)).toEqual(Object.entries(newer));
    expect(product.requests.filter(({ path }) => path.includes('/impersonate/'))).toEqual([]);
  });

  test('where the server does not let go, the banner says so and offers the way back', async ({
    page,
    practice,
    asking,
  }) => {
    await asking.open(practice.products['workflow-studio'], 'admin');
    await asking.send('impersonation.enter', { user: 'pd_author' });
    await expect(shownUser(page)).toHaveText('pd_author');
    practice.setFaults(['workflow-studio.csrf-failure']);
    await bannerOf(page).getByRole('button', { name: 'Exit' }).click();
    await expect(bannerOf(page)).toContainText('The server may still have you as pd_author.');
    expect(await serverUser(page)).toBe('pd_author');
    practice.setFaults([]);
    await bannerOf(page).getByRole('button', { name: 'Return to admin' }).click();
    await expect(shownUser(page)).toHaveText('admin');
    expect(await records(asking)).toEqual([]);
  });

  test('after a browser restart no rule or account is left, and a sign-in that still impersonates is told', async ({
    newLens,
    practice,
  }) => {
    const { studio, 'workflow-studio': product } = practice.products;
    const userDataDir = test.info().outputPath('browser');
    const first = await newLens({ userDataDir });
    const byHeader = askingIn(first, await first.context.newPage());
    await byHeader.previewWithSaved(studio, 'read-only');
    await byHeader.send('impersonation.enter', { user: 'user' });
    const byEndpoint = askingIn(first, await first.context.newPage());
    await byEndpoint.open(product, 'admin');
    await byEndpoint.send('impersonation.enter', { user: 'pd_author' });
    const [[, record]] = await records(byEndpoint);
    const fixture = JSON.parse(readFileSync('tests/fixtures/formats/impersonation-v1.json', 'utf8'));
    expect(JSON.parse(JSON.stringify(record).replaceAll(product.origin, fixture.origin))).toEqual(fixture);
    const cookies = await first.context.cookies();
    await first.close();

    const lens = await newLens({ userDataDir });
    // As a browser that continues where it left off keeps them.
    await lens.context.addCookies(cookies);
    const page = await lens.context.newPage();
    const asking = askingIn(lens, page);
    expect(await (await lens.bridgePage()).evaluate(() => chrome.declarativeNetRequest.getSessionRules())).toEqual([]);
    await page.goto(studio.url);
    await expect(shownUser(page)).toHaveText('admin');
    await lens.settled(page);
    expect(await asking.status()).toMatchObject({ accounts: [] });

    await page.goto(product.url);
    await expect(shownUser(page)).toHaveText('pd_author');
    await expect(bannerOf(page)).toContainText('The server may still have you as pd_author.');
    await bannerOf(page).getByRole('button', { name: 'Return to admin' }).click();
    await expect(shownUser(page)).toHaveText('admin');
    expect(await records(asking)).toEqual([]);
  });
});
