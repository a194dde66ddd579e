import { PASSWORD } from '@/demo/server';
import { bannerOf, reinstall } from '../fixtures';
import { expectUsable } from '../look';
import { drawn, openAs, personaOf } from '../practice';
import { expect, test } from './fixtures';

async function openRoleWindow(lens, panel, name) {
  const opened = lens.context.waitForEvent('page');
  await panel.getByRole('button', { name }).click();
  return opened;
}

async function signInAt(window, user) {
  await window.getByLabel('User name').fill(user);
  await window.getByLabel('Password').fill(PASSWORD);
  await window.getByRole('button', { name: 'Sign in' }).click();
  await drawn(window);
}

test('a role opens beside the admin, is compared with the admin’s page, and is saved for Preview', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const { studio } = practice.products;
  practice.setFaults(['studio.import-missing', 'studio.audit-log-open']);
  await asking.open(studio, 'admin');
  await lens.view(page, 'User');
  const panel = await asking.backendPanel();
  const window = await openRoleWindow(lens, panel, 'Open as User');
  await expect(panel.getByText('Sign in there with an account that has User.')).toBeVisible();
  await expect(panel.getByRole('button', { name: 'Save its account' })).toBeDisabled();
  await expect(bannerOf(window)).toContainText(/^Not signed in as User/);
  await signInAt(window, 'user');
  await expect(bannerOf(window)).toContainText(/^Signed in as User/);
  await expect(panel.getByText('user is signed in there as User.')).toBeVisible();
  await expect(panel.getByRole('list', { name: 'Findings of User' }).getByRole('listitem')).toHaveText([
    /^Import.*Allowed, but not offered/,
  ]);

  await panel.getByRole('button', { name: 'Save its account' }).click();
  const saved = panel.getByRole('list', { name: 'Saved accounts' });
  await expect(saved).toContainText(/user User.*Confirmed by the server.*1 cookie, x-csrf-token/);
  await expectUsable(panel, 'role-window');

  await lens.view(page, 'Read-Only');
  const next = await openRoleWindow(lens, panel, 'Open as Read-Only');
  await expect.poll(() => window.isClosed()).toBe(true);
  await expect(next.getByLabel('Password')).toBeVisible();
  await expect.poll(async () => (await asking.status()).roleWindow?.shared).toBe(false);
  await panel.getByRole('button', { name: 'Close its window' }).click();

  await lens.view(page, 'User');
  await lens.stopWorker(page);
  await asking.check();
  expect(await lens.findings(page)).toEqual(['backend-open: Audit Log']);
  await page.reload();
  await expect(page.locator('.user-name')).toHaveText('admin');
  await saved.getByRole('button', { name: 'Forget user' }).click();
  await expect(saved).toHaveCount(0);
  expect(Object.keys(await asking.stored('session')).filter((key) => key.startsWith('account:'))).toEqual([]);
});

test('the admin, or another role, in the role window is warned of and cannot be saved', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  await asking.open(practice.products.studio, 'admin');
  await lens.view(page, 'Read-Only');
  const panel = await asking.backendPanel();
  const window = await openRoleWindow(lens, panel, 'Open as Read-Only');
  await signInAt(window, 'admin');
  await expect(panel.getByText('admin is the admin, whom single sign-on may have signed in here')).toBeVisible();
  await window.getByRole('button', { name: 'Sign out' }).click();
  await signInAt(window, 'user');
  await expect(panel.getByText('user is signed in with User, not Read-Only.')).toBeVisible();
  const { roleWindow } = await asking.status();
  expect(roleWindow.findings).toEqual([]);
  await expect(lens.send('account.save', { tabId: roleWindow.tabId })).rejects.toThrow('Nothing was saved.');
});

test('an API on a second origin is offered, and gets nothing from RoleLens until it is approved', async ({
  lens,
  page,
  practice,
  asking,
}) => {
  const product = practice.products['agent-studio'];
  const asked = () => product.requests.filter(({ method, path }) => method === 'POST' && path.endsWith('/token'));
  await asking.open(product, 'viewer');
  await lens.view(page, { assignments: personaOf(product, 'viewer').assignments }, { mode: 'signed-in' });
  const panel = await asking.backendPanel();
  await panel.getByRole('button', { name: 'Save this account' }).click();
  const saved = panel.getByRole('list', { name: 'Saved accounts' });
  await expect(saved).toContainText(product.origin);
  await expect(saved).not.toContainText(product.apiOrigin);
  const before = asked().length;
  expect((await asking.check()).problems).toEqual(
    Array(2).fill(expect.stringMatching(/approve it under API origins/i)),
  );
  expect(asked()).toHaveLength(before);

  await panel.getByRole('button', { name: `Approve ${product.apiOrigin}` }).click();
  await panel.getByRole('button', { name: `Withdraw ${product.apiOrigin}` }).waitFor();
  await panel.getByRole('button', { name: 'Save this account' }).click();
  await expect(saved).toContainText(/Expires .*authorization/);
  await expectUsable(panel, 'second-origin');
  expect((await asking.check()).counts).toEqual({ allowed: 3, refused: 16, unanswered: 0 });
  expect(
    new Set(
      asked()
        .slice(before)
        .map(({ user }) => user),
    ),
  ).toEqual(new Set(['viewer']));

  await panel.getByRole('button', { name: `Withdraw ${product.apiOrigin}` }).click();
  await expect(saved).not.toContainText(product.apiOrigin);
  expect(JSON.stringify(await asking.stored('session'))).not.toContain('Bearer ey');
  const kept = async () => Object.keys(await asking.stored('session')).filter((key) => key.startsWith('account:'));
  await lens.send('site.turnOff', { origin: product.origin });
  expect(await kept()).toHaveLength(1);
  await lens.send('site.forget', { origin: product.origin });
  expect(await kept()).toEqual([]);
});

test('an account that is signed out after it was saved is not used', async ({ lens, page, practice, asking }) => {
  const { studio } = practice.products;
  await asking.open(studio, 'read-only');
  await lens.view(page, 'Read-Only', { mode: 'signed-in' });
  await asking.send('account.save');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByLabel('Password').waitFor();
  await lens.view(page);
  await openAs(page, studio, 'admin');
  await lens.view(page, 'Read-Only');
  expect((await asking.check()).counts).toMatchObject({ allowed: 0, refused: 0 });
  await expect((await asking.backendPanel()).getByText('not usable')).toBeVisible();
});

test('where incognito is not allowed, the panel says how to allow it', async ({ lens, page, practice, asking }) => {
  await reinstall(lens, { enableInIncognito: false });
  await asking.open(practice.products.studio, 'admin');
  await lens.view(page, 'User');
  const panel = await asking.backendPanel();
  await expect(panel.getByText('Allow in Incognito')).toBeVisible();
  await expectUsable(panel, 'no-incognito');
  await expect(asking.send('roleWindow.open', { persona: { assignments: [{ role: 'User' }] } })).rejects.toThrow(
    'Allow in Incognito',
  );
  const opened = lens.context.waitForEvent('page');
  await panel.getByRole('button', { name: 'Open RoleLens details' }).click();
  await expect(await opened).toHaveURL(`chrome://extensions/?id=${lens.extensionId}`);
});
