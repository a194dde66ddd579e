import { request } from '@playwright/test';
import { LOW_USER, savePracticeAccount } from '@/entrypoints/cli/open/practice';
import { fileOf, rolelens } from '../cli/command';
import { expect, test } from '../fixtures';
import { expectUsable } from '../look';
import { openAs, signIn } from '../practice';
import { expectStatus, exportedReport, findingsOf } from './panel';

/** These pages have no fault, and would double the test's time. */
const LEFT_OUT = ['/skills', '/actions/{id}', '/tenant-admin/apps'];

async function stateFile(product, user) {
  const client = await request.newContext();
  await signIn({ request: client }, product, user);
  const file = fileOf(`${user}.json`, await client.storageState());
  await client.dispose();
  return file;
}

test('Audit this app finds what the command finds, and changes nothing', async ({ lens, page, practice }) => {
  test.setTimeout(400_000);
  const { studio } = practice.products;
  practice.setFaults(true);
  await lens.turnOn(studio.url, { profileId: 'studio' });
  // As `npm start` leaves it.
  await savePracticeAccount(lens, page, studio, LOW_USER);
  await openAs(page, studio, 'admin');
  const dataNow = async () => (await page.request.get(`${studio.origin}/api/actions`)).json();
  const data = await dataNow();
  expect(JSON.stringify(data)).toContain(await page.locator('tbody a').first().innerText());

  const panel = await lens.panel(page, 320);
  await panel.getByRole('tab', { name: 'Audit this app' }).click();
  const start = panel.getByRole('button', { name: 'Audit this app' });
  await panel.getByText('Limits and writes').click();
  await panel.getByLabel('Addresses to leave alone').fill(LEFT_OUT.join('\n'));
  await expectUsable(panel, 'setup');

  const [admin, low] = [await stateFile(studio, 'admin'), await stateFile(studio, LOW_USER)];
  studio.requests.length = 0;
  const command = rolelens(
    ...['explore', studio.url, '--catalog', 'studio', '--reference', admin, '--account', `Read-Only=${low}`],
    ...['--format', 'json', '--no-pictures', ...LEFT_OUT.flatMap((pattern) => ['--exclude', pattern])],
  );
  await start.press('Enter');
  await expect(panel.getByRole('heading', { name: 'Auditing' })).toBeFocused();
  await expect(panel.getByText(/^Visiting as Read-Only: page \d of/)).toBeVisible({ timeout: 240_000 });
  await expectStatus(panel, 'Audit finished');
  await expect(panel.getByRole('list', { name: 'Found by the audit' })).toContainText('New Action');
  await expectUsable(panel, 'finished');

  const found = findingsOf(await exportedReport(panel));
  const { stdout, stderr, status } = await command;
  expect(status, stderr).toBe(1);
  expect(found).toEqual(findingsOf(JSON.parse(stdout)));
  expect(found).toEqual(
    expect.arrayContaining(['Read-Only: backend-open: Audit Log', 'Read-Only: exposed-control: New Action']),
  );
  expect(studio.requests.filter(({ method, path }) => method !== 'GET' || /logout|^\/skills/.test(path))).toEqual([]);
  expect(await dataNow()).toEqual(data);
});
