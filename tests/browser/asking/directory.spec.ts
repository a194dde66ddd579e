import { expectUsable } from '../look';
import { personaOf } from '../practice';
import { expect, test } from './fixtures';

test('Load from this site gives the custom roles and a folder tree, past paging and 429s', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { orchestrator } = practice.products;
  await asking.open(orchestrator, orchestrator.admin);
  await expect(lens.view(page, 'Queue Auditor')).rejects.toThrow('Queue Auditor');
  practice.setFaults(['orchestrator.rate-limit']);
  const panel = await asking.backendPanel();
  await panel.getByRole('button', { name: 'Load from this site' }).click();
  await expect(panel.getByText(/1 custom role and 5 folders/)).toBeVisible();
  await expect(panel.getByText('No role differs from the catalog')).toBeVisible();
  practice.setFaults([]);
  const paged = orchestrator.requests.filter(({ path }) => path.includes('$skip=') && /Roles|Folders/.test(path));
  expect(paged.map(({ status }) => status)).toContain(429);
  expect(paged.some(({ path }) => /Folders.*\$skip=[1-9]/.test(path))).toBe(true);

  await panel.getByRole('tab', { name: 'See this page' }).click();
  await panel.getByText('Build a persona').click();
  await panel.getByLabel('Add a role').selectOption('Queue Auditor');
  await panel.getByRole('button', { name: 'Folders…' }).last().click();
  const dialog = panel.getByRole('dialog', { name: 'Choose a folder' });
  await dialog.getByRole('button', { name: 'Finance/Payroll', exact: true }).waitFor();
  await expectUsable(panel, 'folders');
  await dialog.getByLabel('Search folders').fill('payr');
  await expect(dialog.getByRole('list').getByRole('button')).toHaveText(['Finance', 'Payroll']);
  await dialog.getByRole('button', { name: 'Finance/Payroll' }).click();
  await expect(panel.getByLabel('Scope of Queue Auditor')).toHaveValue('Finance/Payroll');
});

test('Find user previews an Orchestrator user’s own roles, custom ones too', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { orchestrator } = practice.products;
  await asking.open(orchestrator, orchestrator.admin);
  const panel = await asking.backendPanel();
  const find = async (query) => {
    await panel.getByLabel('Name or email address').fill(query);
    await panel.keyboard.press('Enter');
  };
  const viewed = async () => (await lens.report(page)).view?.persona;

  await find("o'nobody");
  await expect(panel.getByText("Nobody matches “o'nobody”.")).toBeVisible();
  await find('queue-auditor@example.test');
  await expect.poll(viewed).toMatchObject(personaOf(orchestrator, 'queue-auditor'));
  await find('automation');
  await panel.getByText('Which of these?').waitFor();
  await expectUsable(panel, 'find-user');
  await panel.getByRole('button', { name: 'automation-developer' }).click();
  await expect.poll(viewed).toMatchObject(personaOf(orchestrator, 'automation-developer'));
});

test('an account that may not read the directory is told so, and nothing is stored', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const product = practice.products['workflow-studio'];
  await asking.open(product, 'pd_author');
  await expect(asking.send('directory.load')).rejects.toThrow(/sys_user_role could not be read\. .*403/);
  expect((await lens.report(page)).site.customRoles).toBeUndefined();
  await asking.open(product, 'admin');
  expect(await asking.send('directory.load')).toMatchObject({
    roles: ['x_acme.playbook_reviewer'],
    drift: { changed: [], notOnServer: [] },
  });
  const [user] = await asking.send('directory.findUsers', { query: 'admin' });
  expect(await asking.send('directory.personaOf', { user })).toMatchObject({
    persona: { assignments: [{ role: 'admin' }] },
    leftOut: [],
  });
});
