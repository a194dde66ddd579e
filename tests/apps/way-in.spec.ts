import { resolve } from 'node:path';
import { connectBridge } from '@/entrypoints/cli/browser/bridge';
import { pinIcon } from '@/entrypoints/cli/open/pin';
import { bannerOf, expect, marksOf, test } from '../browser/fixtures';
import { expectUsable } from '../browser/look';
import { openAs } from '../browser/practice';
import { uninstall } from '../browser/shared-browser';
import { SCREEN, startDesktop } from './harness/desktop';

/** The colours of the RoleLens icon, and of the Allow button in the browser's prompt. */
const [ICON_BLUE, ALLOW_BLUE] = [0x0b57d0, 0xd3e3fd];

test('a user comes in by the toolbar icon and the browser’s prompt, and the docked panel follows the tab', async ({
  newLens,
  practice,
}) => {
  test.setTimeout(120_000);
  const desktop = await startDesktop(test.info().outputPath('screen'));
  // Playwright lists the docked panel as a page only with this.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  try {
    const args = ['--window-position=0,0', `--window-size=${SCREEN.width},${SCREEN.height}`];
    const launched = await newLens({ origins: [], headless: false, contextOptions: { env: desktop.env, args } });
    const { context } = launched;
    await uninstall(launched);
    const pageAt = async (address) => {
      await expect
        .poll(() => context.pages().map((each) => each.url()))
        .toContainEqual(expect.stringContaining(address));
      return context.pages().find((each) => each.url().includes(address));
    };

    const session = await context.browser().newBrowserCDPSession();
    const { id: extensionId } = await session.send('Extensions.loadUnpacked', { path: resolve('dist/extension') });
    const welcome = await pageAt('options.html#welcome');
    await expect(welcome.locator('kbd')).toHaveText(['Alt+Shift+O', 'Alt+Shift+E', 'Alt+Shift+J', 'Alt+Shift+K']);
    await welcome.setViewportSize({ width: 900, height: 700 });
    await expectUsable(welcome, 'welcome');
    await welcome.close();
    expect(await pinIcon({ ...launched, extensionId, ...connectBridge(context, extensionId) })).toBe(true);

    const page = await context.newPage();
    await openAs(page, practice.products.studio, 'admin');
    await desktop.click({ x: 600, y: 700 });
    const icon = () => desktop.pointsOf(ICON_BLUE, { left: SCREEN.width - 250, top: 52, bottom: 76 });
    await expect.poll(() => icon().length).toBeGreaterThan(40);
    await desktop.click(icon()[20]);
    const panel = await pageAt('sidepanel.html');
    await panel.getByRole('button', { name: 'Turn on for' }).click();
    // The prompt ignores a click in its first moments, so its button is clicked until it is gone.
    const allow = () => desktop.pointsOf(ALLOW_BLUE, { left: SCREEN.width / 2, right: 880, top: 200, bottom: 400 });
    await expect.poll(() => allow().length).toBeGreaterThan(500);
    await expect(async () => {
      const points = allow();
      if (points.length > 500) await desktop.click(points[points.length >> 1]);
      expect(await panel.evaluate(async () => (await chrome.permissions.getAll()).origins)).toHaveLength(1);
    }).toPass({ timeout: 20_000, intervals: [700] });
    await panel.getByRole('button', { name: 'Read-Only', exact: true }).click();
    await expect.poll(() => marksOf(page)).toContain('Import: should be hidden');

    const status = panel.getByRole('region', { name: 'Status' });
    const other = await context.newPage();
    await other.goto(practice.products.studio.url);
    await expect(status).toContainText('No role is being viewed');
    await page.bringToFront();
    await expect(status).toContainText('Previewing Read-Only');

    await desktop.click({ x: 600, y: 700 });
    await desktop.press('alt+shift+j');
    await expect(bannerOf(page)).toContainText('Previewing User');
    await desktop.press('alt+shift+k');
    await expect(bannerOf(page)).toContainText('Previewing Read-Only');
    await desktop.press('alt+shift+e');
    await expect(bannerOf(page)).toHaveCount(0);
    await panel.evaluate(() => close());
    await expect.poll(() => panel.isClosed()).toBe(true);
    await desktop.press('alt+shift+o');
    await expect((await pageAt('sidepanel.html')).getByText('No role is being viewed')).toBeVisible();
    await context.close();
  } finally {
    delete process.env.PW_CHROMIUM_ATTACH_TO_OTHER;
    desktop.stop();
  }
});
