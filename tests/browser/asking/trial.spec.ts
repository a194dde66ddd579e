import { bannerOf } from '../fixtures';
import { expectUsable } from '../look';
import { expect, test } from './fixtures';

const writesTo = (product) =>
  product.requests
    .filter(({ method, path }) => method !== 'GET' && path !== '/login')
    .map(({ method, path, user, status }) => `${method} ${path} as ${user}: ${status}`);

test('a denied control is clicked through, and its write is sent once as the role after a confirmation', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { studio } = practice.products;
  await asking.previewWithSaved(studio, 'read-only');
  const panel = await asking.detailsOf(/^New Action/);
  await expect(panel.getByText('needs this site marked as a test environment')).toBeVisible();
  await expect(asking.startTest('New Action')).rejects.toThrow('marked as a test environment');
  await panel.getByRole('button', { name: 'Set up a test' }).click();
  await panel.getByRole('checkbox', { name: /is a test environment/ }).click();
  await panel.getByRole('tab', { name: 'See this page' }).click();
  await panel.getByRole('button', { name: 'Test this control' }).click();

  await page.bringToFront();
  await expect(bannerOf(page)).toContainText('every write is held');
  await page.getByRole('button', { name: 'New Action', exact: true }).click();
  await page.getByRole('button', { name: 'Create', exact: true }).click();
  await panel.getByRole('button', { name: 'Send as read-only…' }).waitFor();
  await expectUsable(panel, 'held');
  await panel.getByRole('button', { name: 'Send as read-only…' }).click();
  const dialog = panel.getByRole('dialog', { name: 'Send this write as read-only?' });
  await expect(dialog.getByRole('definition')).toHaveText([
    studio.origin,
    'POST',
    `${studio.origin}/api/actions`,
    '{"name":"Untitled Action"}',
  ]);
  await expectUsable(panel, 'confirm');
  expect(writesTo(studio)).toEqual([]);

  const [{ id }] = (await asking.status()).trial.held;
  await dialog.getByRole('button', { name: 'Send once' }).click();
  await expect(panel.getByText('Sent as read-only: refused.')).toBeVisible();
  await expect(asking.send('trial.send', { id })).rejects.toThrow('no longer held');
  const result = (await lens.report(page)).results.find(({ name }) => name === 'New Action');
  expect(result).toMatchObject({ backend: 'refused', verdict: 'agrees' });
  expect(result.evidence).toMatchObject([{ how: 'tried', account: { user: 'read-only' } }]);
  await lens.view(page);
  expect(writesTo(studio)).toEqual(['POST /api/actions as read-only: 403']);
});

test('a write that the backend takes from anyone is backend-open, though its check endpoint says no', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { studio } = practice.products;
  practice.setFaults(['studio.delete-action-open']);
  await asking.previewWithSaved(studio, 'read-only', undefined, { testEnvironment: true });
  await asking.check();
  await page.getByRole('button', { name: 'More actions' }).first().click();
  await expect.poll(async () => (await lens.report(page)).results.map(({ name }) => name)).toContain('Delete');
  expect(await lens.findings(page)).toEqual([]);
  await asking.startTest('Delete');
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  expect(await asking.sendHeld()).toMatchObject({ class: 'allowed' });
  expect(await lens.findings(page)).toEqual(['backend-open: Delete']);
  expect(writesTo(studio)).toEqual([expect.stringMatching(/^DELETE \/api\/actions\/1 as read-only: 20\d$/)]);
});

test('a tried write that fails for another reason is no refusal, and an expired account sends nothing', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { studio } = practice.products;
  await asking.previewWithSaved(studio, 'read-only', undefined, { testEnvironment: true });
  const tryRun = async (outage) => {
    await asking.startTest('Run');
    await page.getByRole('button', { name: 'Run', exact: true }).first().click();
    practice.setFaults([`studio.${outage}`]);
    return asking.sendHeld();
  };
  expect(await tryRun('csrf-failure')).toMatchObject({ class: 'csrf' });
  expect(await tryRun('server-error')).toMatchObject({ class: 'inconclusive' });
  await expect(tryRun('expired-401')).rejects.toThrow('read-only cannot be used');
  expect((await lens.report(page)).results.find(({ name }) => name === 'Run').backend).toBe('unknown');

  await bannerOf(page).getByRole('button', { name: 'End test' }).click();
  await expect.poll(async () => (await asking.status()).trial).toBeUndefined();
  expect(writesTo(studio)).toEqual([
    'POST /api/actions/1/runs as read-only: 403',
    'POST /api/actions/1/runs as read-only: 500',
  ]);
});

test('a GraphQL write is held behind a service worker, and FORBIDDEN in a 200 is its refusal', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { flero } = practice.products;
  await asking.previewWithSaved(flero, 'viewer', undefined, { testEnvironment: true });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await asking.startTest('New workflow');
  await page.getByRole('button', { name: 'New workflow', exact: true }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  expect(await asking.sendHeld()).toMatchObject({ class: 'refused', reason: expect.stringContaining('200') });
  await lens.view(page);
  await page.reload();
  await expect(page.getByRole('row').nth(1)).toBeVisible();
  await expect(page.getByText('Untitled')).toHaveCount(0);
});

test('a write that page and backend both let through is over-granted, from narrowed Preview', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  practice.setFaults(['studio.run-for-all']);
  await asking.previewWithSaved(practice.products.studio, 'read-only', undefined, { testEnvironment: true });
  await lens.view(page, 'Read-Only', { narrowed: true });
  await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: Run']);
  await asking.startTest('Run');
  await page.getByRole('button', { name: 'Run', exact: true }).first().click();
  await asking.sendHeld();
  expect(await lens.findings(page)).toEqual(['over-granted: Run']);
});
