import { expectUsable } from '../look';
import { openAs, personaOf } from '../practice';
import { expect, test } from './fixtures';

const ACCOUNTS = {
  studio: 'read-only',
  orchestrator: 'automation-user',
  'workflow-studio': 'pd_author',
  'agent-studio': 'editor',
  flero: 'editor',
};

for (const [id, user] of Object.entries(ACCOUNTS)) {
  test(`${id}: a check as the saved ${user} finds nothing with no fault on`, async ({
    lens,
    page,
    practice,
    asking,
  }) => {
    const product = practice.products[id];
    await asking.previewWithSaved(product, user);
    const { status, counts, problems } = await asking.check();
    expect([status, problems]).toEqual(['done', []]);
    expect(counts.allowed).toBeGreaterThan(0);
    expect(counts.refused).toBeGreaterThan(0);
    expect(await lens.findings(page)).toEqual([]);
    expect((await lens.report(page)).identity).toMatchObject({ user: product.admin });
    expect(
      product.requests.filter(
        ({ method, path }) => !['GET', 'OPTIONS'].includes(method) && !/login|token$|graphql$/.test(path),
      ),
    ).toEqual([]);
    expect(await asking.headerRules()).toEqual([]);
  });
}

test('a hidden control with an open endpoint is backend-open, by a safe read from Preview', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  await asking.previewWithSaved(practice.products.studio, 'read-only');
  practice.setFaults(['studio.audit-log-open']);
  const panel = await lens.panel(page);
  await panel.getByRole('button', { name: 'Check backend' }).click();
  await expect(panel.getByText('Read-Only: 3 allowed, 9 refused, 0 not answered.')).toBeVisible();
  await expectUsable(panel, 'checked');
  expect(await lens.findings(page)).toEqual(['backend-open: Audit Log']);
  await panel.getByRole('list', { name: 'Findings' }).getByRole('button', { name: 'Audit Log' }).click();
  await expect(panel.getByRole('region', { name: 'Control details' })).toContainText('/api/audit-log');

  const { evidence } = (await lens.report(page)).results.find(({ name }) => name === 'Audit Log');
  expect(evidence.map(({ how, class: kind, account }) => [how, kind, account.user, account.proof]).sort()).toEqual([
    ['asked', 'refused', 'read-only', 'endpoint'],
    ['probed', 'allowed', 'read-only', 'endpoint'],
  ]);

  practice.setFaults(['studio.runs-admin-only']);
  await asking.check();
  expect(await lens.findings(page)).toEqual(['backend-refuses: Runs']);
});

test('a check of a signed-in role adds the backend to what its page shows', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { studio } = practice.products;
  practice.setFaults(['studio.runs-admin-only', 'studio.audit-log-open', 'studio.new-action-shown']);
  await asking.open(studio, 'admin');
  await lens.view(page, { assignments: [] }, { mode: 'reference' });
  await lens.settled(page);
  await lens.view(page);
  await openAs(page, studio, 'read-only');
  await lens.view(page, 'Read-Only', { mode: 'signed-in' });
  await lens.settled(page);
  await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: New Action', 'missing-control: Runs']);
  await asking.check();
  expect(await lens.findings(page)).toEqual([
    'backend-open: Audit Log',
    'exposed-control: New Action',
    'under-granted: Runs',
  ]);
});

test('a failure that is no refusal gives no finding', async ({ lens, page, practice, asking }) => {
  await asking.previewWithSaved(practice.products.studio, 'read-only');
  const probeOfRuns = async () =>
    (await lens.report(page)).evidence.findLast(
      ({ how, request }) => how === 'probed' && request.url.endsWith('/api/runs'),
    );

  for (const outage of ['server-error', 'forbidden-for-all']) {
    practice.setFaults([`studio.${outage}`]);
    await asking.check();
    expect(await probeOfRuns(), outage).toMatchObject({ class: 'inconclusive' });
    expect(await lens.findings(page), outage).toEqual([]);
  }
  for (const outage of ['expired-401', 'expired-redirect']) {
    practice.setFaults([`studio.${outage}`]);
    const { counts, problems } = await asking.check();
    expect(counts, outage).toMatchObject({ allowed: 0, refused: 0 });
    expect(problems).toEqual([expect.stringMatching(/read-only cannot be used.*nobody is signed in/)]);
    expect((await asking.status()).account.problem).toMatch(/nobody is signed in/);
    expect(await lens.findings(page), outage).toEqual([]);
  }

  practice.setFaults(['studio.refuse-401']);
  expect((await asking.check()).counts).toEqual({ allowed: 2, refused: 10, unanswered: 0 });
  const refusedReads = (await lens.report(page)).evidence.filter(({ request }) => request.status === 401);
  expect(refusedReads.map((each) => each.class)).toEqual(['refused', 'refused', 'refused']);
  expect((await asking.status()).account.problem).toBeUndefined();
});

test('the server’s own roles answer with no saved account, and their drift is reported', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { orchestrator } = practice.products;
  practice.setFaults(['orchestrator.role-drift']);
  const { path } = orchestrator.faults.find(({ id }) => id === 'orchestrator.role-drift');
  await asking.open(orchestrator, orchestrator.admin, path);
  await lens.view(page, { assignments: personaOf(orchestrator, 'automation-user').assignments });
  await lens.settled(page);
  const panel = await asking.backendPanel();
  await panel.getByRole('button', { name: 'Check backend' }).click();
  const drift = panel.getByRole('group', { name: 'Drift' });
  await expect(drift).toContainText('Roles that differ from the catalog: 1');
  await expect(drift).toContainText(/Automation User\s*Granted only on the server: Assets.Delete/);
  await expect(panel.getByText('Save an account that has it.')).toBeVisible();
  await expectUsable(panel, 'drift');
  expect(await lens.findings(page)).toEqual([expect.stringMatching(/^backend-open: .*(Delete|Remove)/)]);
});
