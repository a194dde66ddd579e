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
