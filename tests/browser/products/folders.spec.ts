import { expect, test } from '../asking/fixtures';
import { personaOf } from '../practice';
import { atRest, startWalk } from './walk';

const CLOUD = '/acme/default/orchestrator_';

/** Sends from the page, as its own code would. Gives the status, or the error of a blocked request. */
const sendIn = (page, folder, path) =>
  page.evaluate(
    ([folder, url]) =>
      fetch(url, { headers: folder ? { 'X-UIPATH-OrganizationUnitId': folder } : {} }).then(
        (reply) => reply.text().then(() => reply.status),
        ({ name }) => name,
      ),
    [folder, `${CLOUD}/odata/${path}`],
  );

test('the guard judges a request by the folder that it names, not by the page’s', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { orchestrator } = practice.products;
  await asking.open(orchestrator, orchestrator.admin, `${CLOUD}/home?tid=1&fid=4`);
  await lens.view(page, personaOf(orchestrator, 'automation-user'));
  expect((await lens.settled(page)).page.scope).toBe('Shared');
  expect(await sendIn(page, '1', 'Jobs?$top=1')).toBe(200);
  await page.getByRole('link', { name: 'Finance', exact: true }).click();
  expect((await atRest(lens, page)).page.scope).toBe('Finance');
  expect(await sendIn(page, '4', 'Jobs?$top=2')).toBe('TypeError');
  expect(orchestrator.requests.filter(({ path }) => path.includes('/odata/Jobs'))).toHaveLength(1);
});

test('evidence is of the folder that a request names, and a list across folders is of none', async ({
  lens,
  practice,
}) => {
  const { orchestrator } = practice.products;
  const visit = await startWalk(lens, orchestrator);
  const [page] = await visit('automation-developer', [`${CLOUD}/home?tid=1&fid=1`]);
  expect([await sendIn(page, '3', 'Releases?$top=1'), await sendIn(page, '', 'Jobs')]).toEqual([200, 200]);
  const { evidence } = await atRest(lens, page);
  const about = (set) => evidence.find(({ request }) => request.url.includes(set));
  expect(about('Releases')).toMatchObject({ scope: 'HR', class: 'allowed' });
  expect(about('Jobs')).toMatchObject({ class: 'inconclusive' });

  await visit('solutions-contributor', [`${CLOUD}/home?tid=1`]);
  expect(await sendIn(page, '', 'Jobs')).toBe(200);
  await atRest(lens, page);
  expect(await lens.findings(page)).toEqual([]);
});

test('on premises it asks with no prefix and with the tenant’s header, and outside a folder about none', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { orchestrator } = practice.products;
  const { assignments } = personaOf(orchestrator, 'automation-user');
  await asking.open(orchestrator, 'automation-user', '/assets?tid=1&fid=1');
  await lens.view(page, { assignments }, { mode: 'signed-in' });
  await asking.send('account.save');
  await lens.view(page);
  await asking.open(orchestrator, orchestrator.admin, '/assets?tid=1&fid=2');
  await lens.view(page, { assignments });
  orchestrator.requests.length = 0;
  expect(await asking.check()).toMatchObject({ status: 'done', scope: 'Finance/Payroll', problems: [] });
  expect(orchestrator.requests).toContainEqual({
    method: 'GET',
    path: '/odata/Jobs?$top=1',
    user: 'automation-user',
    status: 200,
  });
  expect(await lens.findings(page)).toEqual([]);

  await lens.view(page);
  await page.getByRole('link', { name: 'Tenant' }).click();
  await page.getByRole('link', { name: 'Folders' }).click();
  const { results } = await atRest(lens, page);
  expect(results.find(({ name }) => name.startsWith('Assign'))).toMatchObject({ bindingId: 'assign-user' });
  await lens.view(page, { assignments });
  orchestrator.requests.length = 0;
  expect((await asking.check()).problems).toEqual([expect.stringContaining('in no known folder')]);
  expect(orchestrator.requests.filter(({ path }) => /Jobs|Releases/.test(path))).toEqual([]);
  const { evidence } = await lens.report(page);
  expect(evidence.filter(({ capability, scope }) => capability === 'Jobs.View' && !scope)).toEqual([]);
  expect(await lens.findings(page)).toEqual([]);
});
