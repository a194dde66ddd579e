import { readFileSync } from 'node:fs';
import { UnsecuredJWT } from 'jose';
import { expect, marksOf, test } from './fixtures';
import { expectUsable } from './look';
import { openAs } from './practice';

async function openOn(lens, page, practice, id) {
  const product = practice.products[id];
  await lens.turnOn(product.url, { profileId: id, apiOrigins: [product.apiOrigin] });
  await openAs(page, product, id === 'agent-studio' ? 'editor' : product.admin);
  return lens.panel(page);
}

const personaOf = async (lens, page) => (await lens.report(page)).view?.persona;
const stored = (panel) =>
  panel.evaluate(async () => ({
    ...(await chrome.storage.local.get()),
    ...(await chrome.storage.session.get()),
    ...localStorage,
  }));

test('a persona is built from scoped roles and facts, warned about, saved and chosen again', async ({
  lens,
  page,
  practice,
}) => {
  const panel = await openOn(lens, page, practice, 'orchestrator');
  await panel.getByRole('button', { name: 'Build a persona…' }).click();
  const dialog = panel.getByRole('dialog');
  await dialog.getByLabel('Add a role').selectOption('Robot');
  await expect(dialog).toContainText(/Robot is deprecated.*takes away “Background tasks.View”/);
  await dialog.getByLabel('Role 1').selectOption('Automation Developer');
  await dialog.getByLabel('Scope of Automation Developer').fill('Finance/ Payroll/');
  await expectUsable(panel, 'builder');
  await dialog.getByRole('button', { name: 'Add “Allow to be Automation Developer”' }).click();
  await expect(dialog).not.toContainText('half of a pair');
  await dialog.getByText('Facts').click();
  await dialog.getByLabel('The account is a robot account').selectOption('yes');
  await dialog.getByLabel('Save as').fill('Payroll <b>robot</b>');
  await dialog.getByRole('button', { name: 'Save and view' }).click();

  const built = {
    name: 'Payroll <b>robot</b>',
    assignments: [
      { role: 'Automation Developer', scope: 'Finance/Payroll' },
      { role: 'Allow to be Automation Developer' },
    ],
    facts: { robotAccount: true },
  };
  await expect.poll(() => personaOf(lens, page)).toEqual(built);
  await lens.view(page);
  await lens.stopWorker(page);
  await panel.reload();
  await panel.getByRole('button', { name: built.name }).click();
  await expect.poll(() => personaOf(lens, page)).toEqual(built);
  await expectUsable(panel, 'saved');

  await panel.getByRole('button', { name: 'Build a persona…' }).click();
  await dialog.getByRole('button', { name: 'Delete' }).click();
  await expect
    .poll(() => lens.send('personas.list', { catalogId: 'orchestrator' }))
    .toEqual({ personas: [], problems: [] });
});

test("a persona comes from the page's token or a pasted one, and neither is stored", async ({
  lens,
  page,
  practice,
}) => {
  const panel = await openOn(lens, page, practice, 'agent-studio');
  await panel.getByRole('button', { name: 'Build a persona…' }).click();
  const dialog = panel.getByRole('dialog');
  await dialog.getByText('From a token').click();
  await dialog.getByRole('button', { name: 'Use this page’s sign-in' }).click();
  await expect(dialog).toContainText('Read editor in acme/sales for editor.');

  await dialog.getByLabel('Paste an access token').fill('not a token');
  await expect(dialog.getByRole('alert')).toContainText('not a JSON Web Token');
  await expect(dialog.getByLabel('Role 1')).toHaveValue('editor');

  const token = new UnsecuredJWT({ realm_access: { roles: ['viewer'] }, groups: ['/acme/sales'] }).encode();
  await dialog.getByLabel('Paste an access token').fill(token);
  await expect(dialog.getByLabel('Paste an access token')).toHaveValue('');
  await dialog.getByLabel('Save as').fill('Pasted');
  await dialog.getByRole('button', { name: 'Save and view' }).click();
  await expect.poll(() => marksOf(page)).toContainEqual(expect.stringMatching(/^Create Agent: should be/));
  const everything = JSON.stringify(await stored(panel));
  expect(everything).toContain('Pasted');
  expect(everything).not.toMatch(/eyJ[\w-]+\./);
});

test('a stored persona opens whole, a damaged one is set aside, and a newer one is left untouched', async ({
  lens,
  page,
}) => {
  const record = JSON.parse(readFileSync('tests/fixtures/formats/persona-v1.json', 'utf8'));
  const newer = { ...record, version: 2 };
  const panel = await lens.panel(page);
  await panel.evaluate((records) => chrome.storage.local.set(records), {
    'persona:flero:sales editor': record,
    'persona:flero:damaged': { version: 1, persona: 7 },
    'persona:flero:newer': newer,
  });
  const { personas, problems } = await lens.send('personas.list', { catalogId: 'flero' });
  expect(personas).toEqual([record.persona]);
  expect(problems).toEqual([expect.stringContaining('set aside'), expect.stringContaining('Update RoleLens')]);
  const persona = { ...record.persona, name: 'Newer' };
  await expect(lens.send('personas.save', { catalogId: 'flero', persona })).rejects.toThrow('newer than');
  expect(await stored(panel)).toMatchObject({
    'persona:flero:newer': newer,
    'damaged-persona:flero:damaged': { version: 1, persona: 7 },
  });
});

test('two personas are compared as a list and on the page', async ({ lens, page, practice }) => {
  const panel = await openOn(lens, page, practice, 'studio');
  await panel.getByRole('tab', { name: 'Compare' }).click();
  await panel.getByRole('group', { name: 'From' }).getByLabel('Add a role').selectOption('User');
  await panel.getByRole('group', { name: 'To' }).getByLabel('Add a role').selectOption('Admin');
  await expect(panel.getByRole('heading', { name: 'Capabilities: 3 gained, 0 lost' })).toBeVisible();

  await panel.getByLabel('Mark gained and lost controls').check();
  await expect.poll(() => marksOf(page)).toEqual(['Audit Log: gained', 'Tenant Admin: gained']);
  await expect(panel.getByRole('list', { name: 'Controls that differ' })).toContainText('Audit Log');
  await expectUsable(panel, 'compare');
  await panel.getByRole('button', { name: 'Swap' }).click();
  await expect.poll(() => marksOf(page)).toEqual(['Audit Log: lost', 'Tenant Admin: lost']);
  await panel.getByLabel('Mark gained and lost controls').uncheck();
  await expect.poll(() => marksOf(page)).toEqual([]);
});
