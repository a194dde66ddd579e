import { catalog, profile } from '../fixtures/shop';
import { bannerOf, expect, test } from './fixtures';
import { html } from './shop';

test('a route within a tenant keeps the view and fetches no settings, and one to another tenant ends it', async ({
  lens,
  page,
  serve,
}) => {
  await lens.send('library.saveCatalog', { catalog });
  await lens.send('library.saveProfile', { profile: { ...profile, tenant: '/t/{tenant}/**' } });
  const origin = await serve({ '/t/north/orders': html('<button>New order</button>') });
  await lens.turnOn(`${origin}/t/north/orders`, { profileId: 'shop' });
  await page.goto(`${origin}/t/north/orders`);
  await lens.settled(page);
  await lens.view(page, 'Viewer');

  const listener = await lens.context.newPage();
  await listener.goto(`chrome-extension://${lens.extensionId}/bridge.html`);
  await listener.evaluate(() => {
    window.hellos = 0;
    chrome.runtime.onMessage.addListener(({ type }) => void (type === 'agent.hello' && window.hellos++));
  });
  await page.bringToFront();
  async function goTo(path) {
    await page.evaluate((path) => history.pushState(null, '', path), path);
    const { site, view } = await lens.settled(page);
    return [site.tenant, view?.mode, await listener.evaluate(() => window.hellos)];
  }

  expect(await goTo('/t/north/orders/1')).toEqual(['north', 'preview', 0]);
  expect(await goTo('/t/south/orders/1')).toEqual(['south', undefined, 1]);
  await expect(bannerOf(page)).toHaveCount(0);
});
