import { askingIn } from '../browser/asking/fixtures';
import { expect, test } from './fixtures';
import { signInAs } from './walk';

async function previewWithSaved(lens, page, app, user, admin, path) {
  const asking = askingIn(lens, page);
  await lens.turnOn(app.url, { profileId: app.id, testEnvironment: true });
  await signInAs(lens, app, user);
  await page.goto(app.url + path);
  await lens.settled(page);
  await lens.view(page, app.roles[user], { mode: 'signed-in' });
  const account = await asking.send('account.save');
  await lens.view(page);
  await signInAs(lens, app, admin);
  await page.goto(app.url + path);
  await lens.view(page, app.roles[user]);
  await lens.settled(page);
  return { asking, account };
}

test('Airflow’s safe reads, as a viewer saved from its token cookie, agree with the catalog', async ({
  lens,
  page,
  airflow,
}) => {
  const { asking, account } = await previewWithSaved(lens, page, airflow, 'viewer', 'admin', '/dags');
  expect(account).toMatchObject({ user: 'viewer', proof: 'token' });
  expect(account.expiresAt).toBeGreaterThan(Date.now());
  expect(await asking.check()).toMatchObject({ problems: [], counts: { allowed: 5, refused: 2 } });
  expect(await lens.findings(page)).toEqual([]);
});

test('Gitea refuses a form that the owner filled in, when it is sent with the reader’s own CSRF token', async ({
  lens,
  page,
  gitea,
}) => {
  const { asking, account } = await previewWithSaved(lens, page, gitea, 'reader', 'boss', '/acme/shop/labels');
  expect(account).toMatchObject({ user: 'reader', proof: 'endpoint' });
  await asking.startTest('New Label');
  await page.locator('.new-label').click();
  const dialog = page.locator('.modal.active');
  await dialog.locator('input[name=color]').fill('#336699');
  await dialog.locator('input[name=title]').fill('never made');
  await dialog.locator('.approve').click();
  expect(await asking.sendHeld()).toMatchObject({ class: 'refused' });
  await lens.view(page);
  await page.reload();
  await expect(page.locator('.new-label')).toBeVisible();
  await expect(page.getByText('never made')).toHaveCount(0);
});
