import axe from 'axe-core';
import { expect, test } from './fixtures';
import { copiedBy, expectUsable } from './look';
import { drawn, openAs, personaOf } from './practice';

async function runAsReadOnly({ lens, page, practice }) {
  const { studio } = practice.products;
  practice.setFaults(['studio.new-action-shown', 'studio.run-for-all']);
  await lens.turnOn(studio.url, { profileId: 'studio' });
  await openAs(page, studio, 'read-only');
  await lens.view(page, personaOf(studio, 'read-only'), { mode: 'signed-in' });
  await page.reload();
  await drawn(page);
  await page.getByRole('button', { name: 'Run' }).first().click();
  await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: New Action', 'over-granted: Run']);
}

/** Playwright has no API for DevTools, so this goes through the modules of its front end. */
async function openDevTools(lens, page) {
  const { targetInfo } = await (await lens.context.newCDPSession(page)).send('Target.getTargetInfo');
  const browser = await lens.context.browser().newBrowserCDPSession();
  await browser.send('Target.openDevTools', { targetId: targetInfo.targetId });
  const isDevTools = (each) => each.url().startsWith('devtools://');
  await expect.poll(() => lens.context.pages().some(isDevTools)).toBe(true);
  const devtools = lens.context.pages().find(isDevTools);
  await devtools.setViewportSize({ width: 1200, height: 760 });
  const show = (id) =>
    devtools.evaluate(
      `import('./ui/legacy/legacy.js').then((ui) => ui.ViewManager.ViewManager.instance().showView('${id}'))`,
    );
  const frameOf = async (file) => {
    const find = () => devtools.frames().find((frame) => frame.url().endsWith(file));
    await expect.poll(find).toBeTruthy();
    return find();
  };
  await expect(async () => {
    await show(`chrome-extension://${lens.extensionId}RoleLens`);
    expect(
      devtools
        .frames()
        .map((frame) => frame.url())
        .join(),
    ).toContain('devtools-panel.html');
  }).toPass();
  return { devtools, frameOf, panel: await frameOf('devtools-panel.html') };
}

test('in real DevTools, a control is revealed in Elements and explained there', async ({ newLens, practice }) => {
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  const lens = await newLens();
  const page = await lens.context.newPage();
  await runAsReadOnly({ lens, page, practice });
  const { devtools, panel, frameOf } = await openDevTools(lens, page);

  await panel.getByRole('tab', { name: 'Controls' }).click();
  await panel.getByRole('row', { name: /^Run .*deny offered allowed Works, but not allowed/ }).click();
  await expect(panel.getByRole('region', { name: 'Control details' })).toContainText('/api/actions/1/runs');
  await expect(panel.getByRole('gridcell', { name: 'Works, but not allowed' })).toBeInViewport({ ratio: 1 });
  await devtools.screenshot({ path: test.info().outputPath('devtools-panel.png') });
  await panel.getByRole('button', { name: 'Copy as cURL' }).click();
  await expect(panel.getByText('Copied', { exact: true })).toBeVisible();

  await panel.getByRole('row', { name: /^New Action/ }).click();
  await panel.getByRole('button', { name: 'Reveal in Elements' }).click();
  await expect(devtools.getByRole('treeitem', { selected: true }).first()).toContainText('New Action');
  await devtools.evaluate(`import('./ui/legacy/legacy.js').then(async (ui) => {
    const { ExtensionServer } = await import('./panels/common/common.js');
    const [pane] = ExtensionServer.ExtensionServer.instance().sidebarPanes();
    await pane.revealView();
  })`);
  const pane = await frameOf('elements-pane.html');
  await expect(pane.getByRole('heading', { name: 'New Action' })).toBeVisible();
  await expect(pane.getByRole('main')).toContainText('Shown, but not allowed');
  await devtools.screenshot({ path: test.info().outputPath('elements-pane.png') });
  await pane.evaluate(axe.source);
  expect((await pane.evaluate(() => globalThis.axe.run())).violations.map(({ id }) => id)).toEqual([]);

  await devtools.getByRole('treeitem', { selected: true }).first().press('ArrowUp');
  await expect(pane.getByRole('heading', { name: 'Export' })).toBeVisible();
});

test.afterEach(() => void delete process.env.PW_CHROMIUM_ATTACH_TO_OTHER);

test('the tables sort and filter, and a request is copied with no credential', async ({ lens, page, practice }) => {
  await runAsReadOnly({ lens, page, practice });
  const tabId = await lens.tabIdOf(page);
  const panel = await lens.context.newPage();
  await panel.setViewportSize({ width: 1200, height: 480 });
  await panel.goto(`chrome-extension://${lens.extensionId}/devtools-panel.html?tab=${tabId}`);
  const firstCells = () => panel.locator('[role=gridcell]:first-child');

  await panel.getByRole('tab', { name: 'Controls' }).click();
  await panel.getByRole('checkbox', { name: 'Findings only' }).check();
  await expect(firstCells()).toHaveText(['Run', 'New Action']);
  await panel.getByRole('button', { name: 'Control', exact: true }).click();
  await expect(firstCells()).toHaveText(['New Action', 'Run']);
  await panel.getByRole('checkbox', { name: 'Findings only' }).uncheck();
  await panel.getByRole('row', { name: /^New Action/ }).click();
  await expectUsable(panel, 'controls');

  await panel.getByRole('tab', { name: 'Requests' }).click();
  await panel.getByRole('searchbox', { name: 'Filter' }).fill('post runs');
  await expect(firstCells()).toHaveText(['POST']);
  await panel.getByRole('searchbox', { name: 'Filter' }).fill('');
  await panel.getByRole('row', { name: /^POST .* 200 allowed Run Start a run .* read-only .* observed/ }).click();
  await expectUsable(panel, 'requests');
  const { origin } = practice.products.studio;
  expect(await copiedBy(panel, 'Copy as cURL')).toBe(
    `curl --globoff --request 'POST' --url '${origin}/api/actions/1/runs'`,
  );
});
