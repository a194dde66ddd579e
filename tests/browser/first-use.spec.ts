import { expectStatus } from './audit/panel';
import { CATALOG_TABLE, store } from './audit/store';
import { bannerOf, expect, marksOf, test } from './fixtures';
import { copiedBy, expectUsable } from './look';
import { openAs } from './practice';

/**
 * Opens the panel of a fresh install, and counts each click, choice and entry in it. A headless browser has neither the
 * toolbar icon nor the prompt for a site, so those are added to the count. The headed test of `tests/apps` clicks them.
 */
async function countedPanel(lens, page) {
  const panel = await lens.panel(page, 320, { tools: false });
  await panel.evaluate(() => {
    globalThis.actions = 0;
    const filled = new Set();
    addEventListener('click', ({ isTrusted }) => isTrusted && globalThis.actions++, true);
    addEventListener('input', ({ target }) => filled.has(target) || (filled.add(target), globalThis.actions++), true);
  });
  const actions = async ({ prompts }) => 1 + prompts + (await panel.evaluate(() => globalThis.actions));
  return { panel, actions, press: (name) => panel.getByRole('button', { name }).click() };
}

async function importTable(panel) {
  const chooser = panel.waitForEvent('filechooser');
  await panel.getByRole('button', { name: 'Import a file' }).click();
  await (await chooser).setFiles({ name: 'roles.md', mimeType: 'text/markdown', buffer: Buffer.from(CATALOG_TABLE) });
  await panel.getByRole('button', { name: 'Save catalog' }).waitFor();
  await expectUsable(panel, 'review');
  await panel.getByRole('button', { name: 'Save catalog' }).click();
}

test('a first Preview of a known app takes 4 actions', async ({ lens, page, practice }) => {
  await openAs(page, practice.products.studio, 'admin');
  const { panel, actions, press } = await countedPanel(lens, page);
  await expect(panel.getByRole('heading', { level: 2 })).toContainText([/See this page/, /Audit this app/, /Explain/]);
  await expectUsable(panel, 'start');
  await press('Turn on for');
  const status = panel.getByRole('region', { name: 'Status' });
  await expect(status).toContainText('No role is being viewedAccount admin · Guard off');
  await expectUsable(panel, 'roles');
  await press(/^Read-Only$/);
  await expect.poll(() => marksOf(page)).toContain('Import: should be hidden');
  await expect(status).toContainText('Previewing Read-OnlyAccount admin · Guard on');
  expect(await actions({ prompts: 1 })).toBe(4);
  await expectUsable(panel, 'preview');
});

test('an audit of an unknown app as two roles takes 11 actions', async ({ lens, page, serve }) => {
  test.setTimeout(300_000);
  const app = store();
  await page.goto(`${await serve(app.listener)}/enter?user=boss`);
  await page.getByRole('heading', { name: 'Orders' }).waitFor();
  const { panel, actions, press } = await countedPanel(lens, page);
  await press('Set up an audit');
  await expect(panel.getByText('Without a table of who may do what')).toBeVisible();
  await expectUsable(panel, 'missing');
  await importTable(panel);
  for (const role of ['Clerk', 'Temp']) {
    const opened = lens.context.waitForEvent('page');
    await press(`Sign in as ${role}`);
    const window = await opened;
    await window.getByLabel('User').fill(role.toLowerCase());
    await window.getByRole('button', { name: 'Sign in' }).click();
    await window.getByRole('heading', { name: 'Orders' }).waitFor();
    await press('Save its account');
    await expect(panel.getByRole('checkbox', { name: role })).toBeChecked();
  }
  await expectUsable(panel, 'ready');
  await press('Audit this app');
  expect(await actions({ prompts: 1 })).toBe(11);
  await expectStatus(panel, 'Audit finished');
  await expect(panel.getByRole('list', { name: 'Found by the audit' })).toContainText(
    /Delete orders. Shown, but not allowed/,
  );
  expect(app.changes).toEqual([]);
  await expectUsable(panel, 'found');
});

test('a first ticket’s answer is copied in 4 actions', async ({ lens, page, serve }) => {
  await page.goto(await serve({ '/': '<h1>Help desk</h1>' }));
  const { panel, actions } = await countedPanel(lens, page);
  await panel.getByLabel('Product').selectOption('flero');
  await panel
    .getByLabel('What can’t the user do?')
    .fill(
      'Hi,\n\nI’m an Editor. I can open a workflow that a colleague made, but I can’t get rid of it.\n\nThanks,\nAdmin team',
    );
  await expectUsable(panel, 'ticket');
  await panel.getByRole('button', { name: 'Copy for a ticket' }).click();
  expect(await actions({ prompts: 0 })).toBe(4);
  const reply = await copiedBy(panel, 'Copy for a ticket');
  expect(reply).toContain('With your role, Editor, you do not have the permission “Delete workflow”.');
  expect(reply).toContain('and that you do not own the workflow.');
});

test('a Preview and every view are reached by keyboard alone, and pass axe', async ({ lens, page, practice }) => {
  await openAs(page, practice.products.studio, 'admin');
  const panel = await lens.panel(page, 320, { tools: false });
  async function use(target) {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((each) => each === document.activeElement)); presses++) {
      expect(presses, `Tab reaches ${target}`).toBeLessThan(60);
      await panel.keyboard.press('Tab');
    }
    await panel.keyboard.press('Enter');
  }
  const button = (name) => panel.getByRole('button', { name });
  await use(button('Turn on for'));
  await use(button(/^Read-Only$/));
  await use(button(/^Import .*should be hidden/));
  await expect(panel.getByRole('region', { name: 'Control details' })).toContainText('Import Actions');
  await use(button('Close details'));
  await use(button('Tools'));
  await use(panel.getByRole('tab', { name: 'See this page' }));
  for (const name of ['Audit', 'Explain', 'Backend', 'Bind', 'Compare', 'Catalog', 'Runs']) {
    await panel.keyboard.press('ArrowRight');
    await expect(panel.getByRole('tabpanel', { name })).toContainText(/\w/);
    await expect(panel.getByText('Previewing Read-Only')).toBeInViewport();
    await expectUsable(panel, name);
  }
  await use(button('Exit'));
  await expect(bannerOf(page)).toHaveCount(0);
});

test('a mark’s popup goes with its role, and a site is recognised again after Turn off', async ({
  lens,
  page,
  practice,
}) => {
  const { studio } = practice.products;
  await openAs(page, studio, 'admin');
  const panel = await lens.panel(page);
  await panel.getByRole('button', { name: 'Turn on for' }).click();
  await panel.getByRole('button', { name: 'Read-Only', exact: true }).click();
  await page.getByRole('img', { name: 'Import: should be hidden' }).click();
  await expect(page.getByRole('dialog')).toContainText('Read-Only');
  await panel.getByRole('button', { name: 'User', exact: true }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await lens.send('site.forget', { origin: studio.origin });
  await panel.getByRole('button', { name: 'Turn on for' }).click();
  await expect(panel.getByLabel('This site is…')).toHaveValue('profile:studio');
});
