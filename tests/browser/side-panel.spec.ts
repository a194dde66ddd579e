import { readFileSync } from 'node:fs';
import { bannerOf, expect, marksOf } from './fixtures';
import { expectUsable } from './look';
import { openAs } from './practice';
import { test } from './shop';

test('the shipped manifest asks for no site, and has an icon', () => {
  const manifest = JSON.parse(readFileSync('dist/extension/manifest.json', 'utf8'));
  expect([manifest.manifest_version, manifest.host_permissions, manifest.content_scripts]).toEqual([
    3,
    undefined,
    undefined,
  ]);
  expect(manifest.permissions).not.toContain('tabs');
  expect(Object.keys(manifest.icons)).toEqual(['16', '32', '48', '128']);
});

test('an admin turns a site on, previews a role in one click, and reads a reason', async ({ lens, page, practice }) => {
  await openAs(page, practice.products.studio, 'admin');
  const panel = await lens.panel(page);
  await panel.getByRole('button', { name: /^Turn on for 127/ }).click();
  await expect(panel.getByLabel('This site is…')).toHaveValue('profile:studio');
  await panel.getByRole('button', { name: 'Read-Only', exact: true }).click();
  await expect(
    panel.getByRole('list', { name: 'Controls' }).getByRole('button', { name: /^New Action/ }),
  ).toContainText('should be hidden');

  await page.bringToFront();
  await page.getByRole('img', { name: 'Import: should be hidden' }).click();
  await expect(page.getByRole('dialog', { name: 'Import: should be hidden' })).toContainText('Read-Only');
  await expect(panel.getByRole('region', { name: 'Control details' })).toContainText('Import Actions');

  const tabId = await lens.tabIdOf(page);
  const badge = () =>
    panel.evaluate(
      (id) => Promise.all([chrome.action.getBadgeText({ tabId: id }), chrome.action.getTitle({ tabId: id })]),
      tabId,
    );
  await expect.poll(badge).toEqual(['Re9', 'RoleLens: Read-Only, 9 of 13 controls checked']);
  await panel.getByRole('button', { name: 'Exit' }).click();
  await expect(bannerOf(page)).toHaveCount(0);
  await expect.poll(badge).toEqual(['', 'RoleLens']);
});

test('clicking a row scrolls to its control, and another profile can be chosen', async ({ lens, page, shop }) => {
  await shop('<div style="height:4000px"></div><button>New order</button>');
  const panel = await lens.panel(page);
  await panel.getByRole('list', { name: 'Controls' }).getByRole('button').click();
  await expect(page.getByRole('button')).toBeInViewport();
  await panel.getByLabel('This site is…').selectOption('profile:flero');
  await expect(panel.getByRole('button', { name: 'Clerk' })).toHaveCount(0);
  expect((await lens.report(page)).site).toMatchObject({ profileId: 'flero', chosen: true });
});

test('a view belongs to its tab, and survives a reload and a stopped worker', async ({ lens, page, shop }) => {
  const origin = await shop('<button>New order</button>');
  await lens.view(page, 'Viewer');
  const other = await lens.context.newPage();
  await other.goto(origin);
  expect((await lens.settled(other)).view).toBeUndefined();
  await other.close();

  await lens.stopWorker(page);
  expect((await lens.report(page)).results).toMatchObject([{ name: 'New order', catalog: 'deny' }]);
  await lens.stopWorker(page);
  await page.reload();
  await expect.poll(() => marksOf(page)).toEqual(['New order: should be hidden']);
  await expect(lens.view(page, 'Veiwer')).rejects.toThrow(/no role "Veiwer"\. Nearest: "Viewer"/);
});

test('a page of the browser’s own gets an explanation', async ({ lens, page, shop }) => {
  await shop('<button>Help</button>');
  const panel = await lens.panel(page);
  await page.goto('chrome://version');
  await expect(panel.getByText(/extensions cannot touch/i)).toBeVisible();
});

test('among many roles, a viewed one leaves room for the controls, and the next is one choice away', async ({
  lens,
  page,
  practice,
}) => {
  const { orchestrator } = practice.products;
  await lens.turnOn(orchestrator.url, { profileId: 'orchestrator' });
  await openAs(page, orchestrator, orchestrator.admin);
  await lens.settled(page);
  const panel = await lens.panel(page, 360, { tools: false });
  // What a window 900 px high leaves of a side panel.
  await panel.setViewportSize({ width: 360, height: 730 });
  await panel.getByRole('button', { name: 'Automation User', exact: true }).click();
  await expect(panel.getByText(/half of a pair/)).toBeVisible();
  await expect(panel.getByLabel('Viewed role')).toBeFocused();
  await expect(panel.getByRole('list', { name: 'Controls' }).getByRole('listitem').nth(4)).toBeInViewport({
    ratio: 0.9,
  });
  expect(await panel.getByRole('tabpanel').evaluate((view) => view.scrollHeight - view.clientHeight)).toBe(0);
  await expectUsable(panel, 'many-roles');

  await panel.getByLabel('Viewed role').selectOption('Folder Administrator');
  await expect
    .poll(async () => (await lens.report(page)).view.persona.assignments)
    .toEqual([{ role: 'Folder Administrator', scope: 'Finance' }]);
});
