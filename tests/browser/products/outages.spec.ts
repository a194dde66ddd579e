import { expect, test } from '../fixtures';
import { startWalk, use } from './walk';

/** The role may press Run, so a reply that was taken for a refusal would give `backend-refuses`. */
const RUN = { name: 'Run' };
const classesOf = ({ evidence }) =>
  evidence
    .filter(({ request, account }) => request.method === 'POST' && !account.reference)
    .map((entry) => entry.class);

test('no outage is taken for a refusal, and a 401 while signed in is one', async ({ lens, practice }) => {
  const { studio } = practice.products;
  const visit = await startWalk(lens, studio);
  practice.setFaults(['studio.forbidden-for-all']);
  await use(lens, (await visit('admin', ['/actions'], 'reference'))[0], RUN);

  for (const [outage, expected] of Object.entries({
    'forbidden-for-all': 'inconclusive',
    'server-error': 'inconclusive',
    timeout: 'inconclusive',
    'csrf-failure': 'csrf',
    'expired-401': 'signed-out',
    'expired-redirect': 'signed-out',
  })) {
    await test.step(outage, async () => {
      practice.setFaults(false);
      const [page] = await visit('user', ['/actions']);
      practice.setFaults([`studio.${outage}`]);
      await page.getByRole('button', { name: 'Run', exact: true }).first().click();
      await expect.poll(async () => classesOf(await lens.report(page))).toEqual([expected]);
      expect(await lens.findings(page)).toEqual([]);
    });
  }

  practice.setFaults(['studio.refuse-401', 'studio.new-action-shown']);
  const [page] = await visit('read-only', ['/actions']);
  const { results } = await use(lens, page, { name: 'New Action' });
  expect(results.find(({ name, controlRole }) => name === 'New Action' && controlRole === 'button')).toMatchObject({
    backend: 'refused',
    evidence: expect.arrayContaining([
      expect.objectContaining({ reason: expect.stringMatching(/^401.*still signed in/) }),
    ]),
  });
});
