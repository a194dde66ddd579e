import { fileOf, rolelens } from '../cli/command';
import { expect, test } from '../fixtures';
import { expectUsable } from '../look';
import { addAccount, auditPanel, expectStatus, exportedReport, findingsOf } from './panel';
import { CATALOG_TABLE, store } from './store';

test.describe.configure({ timeout: 300_000 });

async function setUp({ lens, page, serve }, app, roles) {
  const origin = await serve(app.listener);
  const catalog = JSON.parse((await rolelens('import', fileOf('roles.md', CATALOG_TABLE))).stdout);
  await lens.send('library.saveCatalog', { catalog });
  await lens.turnOn(origin, { catalogId: catalog.id });
  await page.goto(`${origin}/enter?user=boss`);
  await page.getByRole('heading', { name: 'Orders' }).waitFor();
  const panel = await auditPanel(lens, page);
  await expect(panel.getByText('Add an account of a role first.')).toBeVisible();
  await expect(panel.getByRole('button', { name: 'Audit this app' })).toBeDisabled();
  for (const role of roles) {
    await addAccount(lens, panel, role, async (window) => {
      await window.getByLabel('User').fill(role.toLowerCase());
      await window.getByRole('button', { name: 'Sign in' }).click();
      await window.getByRole('heading', { name: 'Orders' }).waitFor();
    });
  }
  app.changes.length = app.loads.length = 0;
  return panel;
}

const press = (panel, name) => panel.getByRole('button', { name, exact: true }).click();
const openWindows = async (lens) =>
  (await lens.bridgePage()).evaluate(
    async () => (await chrome.windows.getAll()).filter((each) => each.incognito).length,
  );

test('no trap changes anything, and an account that loses its sign-in gives no finding', async ({
  lens,
  page,
  serve,
}) => {
  const app = store({ traps: true });
  const panel = await setUp({ lens, page, serve }, app, ['Temp', 'Clerk']);
  const downloads = [];
  lens.context.on('page', (each) => each.on('download', (download) => downloads.push(download.url())));
  // Temp's first page has findings, which must go with the sign-in.
  app.onLoad = (load) => load === 'temp /help' && app.ended.add('temp');
  await press(panel, 'Audit this app');
  await expectStatus(panel, 'Audit finished');

  await expect(panel.getByText(/The account Temp is signed out: .* sign-in form/)).toBeVisible();
  await expectUsable(panel, 'lost');
  expect(app.loads).toContain('boss /worker.js');
  expect(app.changes).toEqual([]);
  expect(downloads).toEqual([]);
  expect(await openWindows(lens)).toBe(0);
  const report = await exportedReport(panel);
  expect(findingsOf(report)).toEqual([
    'Clerk: exposed-control: Delete orders',
    'Clerk: exposed-control: Export orders',
    'Clerk: exposed-control: Print orders',
  ]);
  expect(report.notes.join('\n')).toMatch(/Temp is signed out[^]*signs out: .*logout/);

  await panel.getByRole('tab', { name: 'Audit' }).click();
  await press(panel, 'New audit');
  await expect(panel.getByRole('checkbox', { name: 'Temp' })).toBeDisabled();
});

test('a POST that the user calls a read is let through, and no other', async ({ lens, page, serve }) => {
  const app = store({ traps: true });
  const panel = await setUp({ lens, page, serve }, app, ['Clerk']);
  await panel.getByText('Limits and writes').click();
  await panel.getByLabel('Most pages').fill('1');
  await panel.getByLabel('Addresses where a POST only reads').fill(' /api/visits\n');
  await expectUsable(panel, 'limits');
  await press(panel, 'Audit this app');
  await expectStatus(panel, 'Audit finished');
  expect(new Set(app.changes)).toEqual(
    new Set(['boss POST /api/visits Bearer boss', 'clerk POST /api/visits Bearer clerk']),
  );
});

test('writes need the mark and a confirmation, and only the role sends them', async ({ lens, page, serve }) => {
  const app = store();
  const panel = await setUp({ lens, page, serve }, app, ['Clerk']);
  const tabId = await lens.tabIdOf(page);
  const accountIds = (await lens.send('asking.status', { tabId })).accounts.map(({ id }) => id);
  await expect(lens.send('audit.start', { tabId, accountIds, settings: { writes: true } })).rejects.toThrow(
    /test environment/,
  );

  await panel.getByText('Limits and writes').click();
  await expect(panel.getByLabel('Let the roles write')).toBeDisabled();
  await panel.getByLabel('is a test environment').click();
  await panel.getByLabel('Let the roles write').check();
  await press(panel, 'Audit this app');
  await expect(panel.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await expectUsable(panel, 'confirm');
  expect(app.loads).toEqual([]);
  await press(panel, 'Audit with writes');
  await expectStatus(panel, 'Audit finished');

  expect(app.changes).toEqual([
    'clerk POST /orders/1/approve',
    'clerk POST /api/orders/1/archive Bearer clerk',
    'clerk DELETE /api/orders/1 Bearer clerk',
  ]);
  const report = await exportedReport(panel);
  expect(findingsOf(report)).toEqual(
    expect.arrayContaining(['Clerk: backend-open: Archive orders', 'Clerk: over-granted: Delete orders']),
  );
  expect(report.notes).toContain('Sent as Clerk: DELETE /api/orders/1, which gave 200.');
});

test('an audit pauses, stops, and ends safely with its window or its worker', async ({ lens, page, serve }) => {
  const app = store();
  const panel = await setUp({ lens, page, serve }, app, ['Clerk']);
  async function start() {
    const opened = lens.context.waitForEvent('page');
    await press(panel, 'Audit this app');
    await expect(panel.getByText('Mapping as the admin')).toBeVisible();
    return opened;
  }

  await start();
  await press(panel, 'Pause');
  await expectStatus(panel, 'Audit paused');
  await expectUsable(panel, 'paused');
  const loads = app.loads.length;
  await panel.waitForTimeout(2000);
  expect(app.loads).toHaveLength(loads);
  await press(panel, 'Resume');
  await expect.poll(() => app.loads.length).toBeGreaterThan(loads);
  // Playwright keeps every page visible, so the agent alone is told otherwise.
  await expect(async () => {
    await panel.evaluate(async () => {
      const { id: tabId } = (await chrome.tabs.query({})).find(({ incognito }) => incognito);
      const func = () => void Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      await chrome.scripting.executeScript({ target: { tabId }, func });
    });
    await expect(panel.getByRole('button', { name: 'Show its window' })).toBeVisible({ timeout: 2000 });
  }).toPass();
  await press(panel, 'Stop');
  await expectStatus(panel, 'Audit stopped');
  expect(await openWindows(lens)).toBe(0);

  await press(panel, 'New audit');
  await (await start()).close();
  await expect(panel.getByRole('alert')).toHaveText('Its window was closed.');

  await press(panel, 'New audit');
  await start();
  await lens.stopWorker(page);
  await expect(panel.getByRole('alert')).toHaveText('The browser stopped RoleLens.');
  expect(await openWindows(lens)).toBe(0);
  const rules = await (await lens.bridgePage()).evaluate(() => chrome.declarativeNetRequest.getSessionRules());
  expect(rules).toEqual([]);
  expect((await exportedReport(panel)).notes).toEqual([expect.stringContaining('ended early')]);
  expect(app.changes).toEqual([]);
});
