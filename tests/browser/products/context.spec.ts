import { expect, marksOf, test } from '../fixtures';
import { openAs, personaOf } from '../practice';
import { atRest, startWalk, turnOn } from './walk';

const BASE = '/acme/default/orchestrator_';

async function previewAs(lens, page, product, user, path?) {
  await turnOn(lens, product);
  await openAs(page, product, product.admin, path);
  await lens.view(page, personaOf(product, user));
}

/** The rows of a control, by the catalog's answer for them. */
async function rowsByEffect(lens, page, name) {
  const { results } = await atRest(lens, page);
  return Object.fromEntries(
    results.filter((result) => result.name === name).map(({ catalog, rows }) => [catalog, rows]),
  );
}

test('each product is recognised with no profile chosen', async ({ lens, page, practice }) => {
  for (const product of Object.values(practice.products)) {
    await lens.turnOn(product.url);
    await openAs(page, product, product.admin);
    await expect.poll(async () => (await lens.report(page)).site?.profileId).toBe(product.id);
  }
});

test('changing folder decides again, and a subfolder inherits', async ({ lens, page, practice }) => {
  await previewAs(lens, page, practice.products.orchestrator, 'automation-developer', `${BASE}/assets?tid=1&fid=1`);
  for (const [folder, scope, effect] of [
    ['HR', 'HR', 'deny'],
    ['Payroll', 'Finance/Payroll', 'allow'],
    ['HR', 'HR', 'deny'],
    ['Finance', 'Finance', 'allow'],
  ]) {
    await page.getByRole('link', { name: folder, exact: true }).click();
    await expect
      .poll(async () => (await lens.report(page)).results.find(({ name }) => name === 'Add'))
      .toMatchObject({ context: { scope }, catalog: effect });
    await expect.poll(async () => (await marksOf(page)).includes('Add: should be hidden')).toBe(effect === 'deny');
  }
});

test('a row that scrolls into a virtualised grid is decided like the first', async ({ lens, page, practice }) => {
  await previewAs(lens, page, practice.products.orchestrator, 'automation-publisher', `${BASE}/jobs?tid=1&fid=1`);
  await page.locator('.ui-grid-viewport').evaluate((viewport) => viewport.scrollTo(0, 300 * 44));
  await page.getByRole('row', { name: 'Intake 301' }).getByRole('button').click();
  await expect
    .poll(() => marksOf(page))
    .toEqual(expect.arrayContaining(['Kill: should be hidden', 'Stop: should be hidden']));
  expect(await rowsByEffect(lens, page, 'Stop')).toEqual({ deny: ['Intake 301'] });
});

test('changing workspace decides again', async ({ lens, page, practice }) => {
  await previewAs(lens, page, practice.products['agent-studio'], 'editor');
  expect(await rowsByEffect(lens, page, 'Agents')).toEqual({ allow: [] });
  await page.getByRole('combobox', { name: 'Workspace' }).selectOption('acme/ops');
  await expect.poll(() => marksOf(page)).toContain('Agents: should be hidden');
});

test('Delete is marked only on rows that the persona does not own, and Run follows each row', async ({
  lens,
  page,
  practice,
}) => {
  const { flero } = practice.products;
  await previewAs(lens, page, flero, 'editor');
  expect(await rowsByEffect(lens, page, 'Delete')).toEqual({
    allow: ['Lead routing', 'Weekly digest'],
    deny: ['Dashboard refresh', 'Renewal reminders'],
  });
  await expect.poll(() => marksOf(page)).toEqual(['Delete: should be disabled', 'Delete: should be disabled']);

  await lens.view(page, personaOf(flero, 'viewer'));
  expect(await rowsByEffect(lens, page, 'Run')).toEqual({
    allow: ['Dashboard refresh', 'Weekly digest'],
    deny: ['Lead routing', 'Renewal reminders'],
  });

  await lens.view(page, { assignments: [{ role: 'Editor', scope: 'sales' }] });
  expect(Object.keys(await rowsByEffect(lens, page, 'Delete'))).toEqual(['conditional']);
});

test('a control in an iframe inside nested shadow roots is marked', async ({ lens, page, practice }) => {
  const path = '/now/nav/ui/classic/params/target/sys_pd_activity_definition.do%3Fsys_id%3D1';
  await previewAs(lens, page, practice.products['workflow-studio'], 'pd_content_author', path);
  await expect.poll(() => marksOf(page.frameLocator('#gsft_main'))).toEqual(['Required Roles: should be disabled']);
  await expect.poll(() => marksOf(page)).toContain('Playbook Executions: should be hidden');
});

test('a playbook that Required Roles make read-only is no finding', async ({ lens, practice }) => {
  const product = practice.products['workflow-studio'];
  const paths = ['/now/workflow-studio/builder?tableName=sys_pd_process_definition&builderId=process&sysId=2'];
  const visit = await startWalk(lens, product);
  await visit(product.admin, paths, 'reference');
  const [page] = await visit('pd_author', paths);
  const { results } = await lens.settled(page);
  expect(results.find(({ name }) => name === 'Activate')).toMatchObject({
    catalog: 'deny',
    ui: 'disabled',
    verdict: 'agrees',
  });
  expect(await lens.findings(page)).toEqual([]);
});
