import { expect, test } from './fixtures';
import { copiedBy, expectUsable } from './look';
import { openAs } from './practice';

test('the question box answers with no access to any site', async ({ newLens }) => {
  const lens = await newLens({ origins: [] });
  const panel = await lens.context.newPage();
  await panel.setViewportSize({ width: 360, height: 900 });
  await panel.goto(`chrome-extension://${lens.extensionId}/sidepanel.html`);
  const question = panel.getByLabel('What can’t the user do?');

  await panel.getByLabel('Product').selectOption('studio');
  await question.fill('Why can’t this user press Publish?');
  await expect(panel.getByRole('list', { name: 'Roles that can' }).getByRole('listitem')).toHaveText(['User', 'Admin']);

  await panel.getByLabel('Add a role').selectOption('Read-Only');
  await expect(
    panel.getByText('No. “Publish or enable/disable an Action” is not allowed for Read-Only.'),
  ).toBeVisible();
  await expect(panel.getByText('Change Read-Only to User. A tenant Admin can make this change')).toBeVisible();
  await expect(panel.getByRole('link', { name: /Dooap Studio/ })).toHaveAttribute('href', /dooapstudio\.ai/);
  await expectUsable(panel, 'question');
  const ticket = await copiedBy(panel, 'Copy for a ticket');
  expect(ticket).toContain('“Publish” needs the permission “Publish or enable/disable an Action”');
  expect(ticket).toContain('This assumes that your role is Read-Only.');

  await panel.getByLabel('Product').selectOption('workflow-studio');
  await panel.reload();
  await question.fill('can a pdauthor duplicate a playbok');
  await expect(panel.getByText(/No capability fits “duplicate”/)).toBeVisible();
  await expectUsable(panel, 'guess');
  await question.fill('why can’t a playbook.admin edit a playbook');
  await expect(panel.getByText('playbook.admin → pd_author → playbook.write', { exact: true })).toBeVisible();
  await expect(panel.getByRole('list', { name: 'Other causes' })).toContainText('Required Roles');
  await expectUsable(panel, 'allowed');

  await panel.getByLabel('Product').selectOption('orchestrator');
  await question.fill('automation user in HR can’t delete a qeue');
  await panel.getByRole('button', { name: 'Tools' }).click();
  await panel.getByRole('tab', { name: 'Catalog' }).click();
  await panel.getByRole('tab', { name: 'Explain' }).click();
  await expect(panel.getByText('Add Automation Developer in HR.')).toBeVisible();
  await expectUsable(panel, 'scoped');
  expect(await lens.send('site.list')).toEqual([]);
});

test('a marked control is explained, and the suggested change unmarks it', async ({ lens, page, practice }) => {
  const { studio } = practice.products;
  await lens.turnOn(studio.url, { profileId: 'studio' });
  await openAs(page, studio, 'admin');
  await lens.view(page, 'User');
  const panel = await lens.panel(page);
  const mark = page.getByRole('img', { name: 'Audit Log: should be hidden' });
  await expect(panel.getByRole('button', { name: 'Exit' })).toBeVisible();
  await lens.settled(page);
  await mark.click();

  const details = panel.getByRole('region', { name: 'Control details' });
  await expect(details).toContainText('Change User to Admin.');
  await expect(details).toContainText('Manage tenant users and roles');
  await expect(details).toContainText('A tenant Admin can export the Audit Log');
  await details.getByRole('heading', { name: 'Explain' }).evaluate((heading) => heading.scrollIntoView());
  await expectUsable(panel, 'control');

  await details.getByRole('button', { name: 'Preview the change' }).click();
  await expect(mark).toHaveCount(0);
  expect((await lens.report(page)).view.persona.assignments).toEqual([{ role: 'Admin' }]);
});
