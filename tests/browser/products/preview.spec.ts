import { expect, test } from '../fixtures';
import { personaOf } from '../practice';
import { atRest, startWalk } from './walk';

async function narrow(lens, page, persona) {
  await Promise.all([page.waitForEvent('load'), lens.view(page, persona, { narrowed: true, quiet: true })]);
  return atRest(lens, page);
}

for (const [id, user, path] of [
  ['studio', 'read-only', '/actions'],
  ['orchestrator', 'automation-user', '/acme/default/orchestrator_/assets?tid=1&fid=1'],
]) {
  test(`${id}: narrowing draws the controls that the role really gets`, async ({ lens, practice }) => {
    const product = practice.products[id];
    const visit = await startWalk(lens, product);
    const [page] = await visit(product.admin, [path], 'reference');
    const boundControls = ({ page: { controls } }) =>
      controls
        .filter(({ bound, popup }) => bound && !popup)
        .map(({ name, instances }) => `${name} ${instances[0].state}`)
        .sort();
    const admins = boundControls(await lens.report(page));
    const narrowed = boundControls(await narrow(lens, page, personaOf(product, user)));
    expect(await lens.findings(page)).toEqual([]);
    expect(narrowed).not.toEqual(admins);
    await Promise.all([page.waitForEvent('load'), lens.view(page)]);
    await visit(user, [path]);
    expect(boundControls(await lens.report(page))).toEqual(narrowed);
  });
}

test('narrowing shows a fault of the page, as a simulated finding', async ({ lens, practice }) => {
  const { studio } = practice.products;
  practice.setFaults(['studio.new-action-shown']);
  const [page] = await (await startWalk(lens, studio))('admin', ['/actions'], 'reference');
  const { results } = await narrow(lens, page, 'Read-Only');
  expect(await lens.findings(page)).toEqual(['exposed-control: New Action']);
  expect(results.find(({ name }) => name === 'New Action')).toMatchObject({ simulated: true, backend: 'unknown' });
});

test('the guard holds behind Flero’s service worker, row by row', async ({ lens, practice }) => {
  const { flero } = practice.products;
  const [page] = await (await startWalk(lens, flero))(flero.admin, ['/w/sales/workflows'], 'reference');
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await lens.view(page, personaOf(flero, 'editor'));
  const deleteIn = (name) => page.getByRole('row', { name }).getByRole('button', { name: 'Delete' }).click();

  await deleteIn('Renewal reminders');
  await expect(page.getByText(/Blocked: .* may not use “Delete”/).first()).toBeVisible();
  await deleteIn('Lead routing');
  await page.locator('dialog[open] button.primary').click();
  await page.getByRole('button', { name: 'Don’t send' }).click();
  const invite = () => fetch('/api/workspaces/sales/members', { method: 'POST' }).catch(({ name }) => name);
  expect(await page.evaluate(invite)).toBe('TypeError');

  await page.reload();
  await expect(page.getByRole('row', { name: /Lead routing|Renewal reminders/ })).toHaveCount(2);
  expect(flero.requests.filter(({ path }) => path.endsWith('/members'))).toEqual([]);
});
