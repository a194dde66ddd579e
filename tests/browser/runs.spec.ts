import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { fileOf, rolelens } from './cli/command';
import { expect, test } from './fixtures';
import { copiedBy, expectUsable } from './look';
import { drawn, openAs, personaOf, signIn } from './practice';
import { exported } from './run-exports';

test.describe.configure({ timeout: 300_000 });

/** What lets an extension capture a tab. */
async function clickToolbarIcon(lens, page) {
  const browser = await lens.context.browser().newBrowserCDPSession();
  const { targetInfos } = await browser.send('Target.getTargets', { filter: [{ type: 'tab' }] });
  const { targetId } = targetInfos.find(({ url }) => url === page.url());
  await browser.send('Extensions.triggerAction', { id: lens.extensionId, targetId });
}

async function runsPanel(lens, page) {
  const panel = await lens.panel(page);
  await panel.getByRole('tab', { name: 'Runs' }).click();
  return panel;
}

test('a run is recorded across pages and roles, handed over, kept over a restart and replayed as a plan', async ({
  newLens,
  practice,
}) => {
  const { studio } = practice.products;
  practice.setFaults(['studio.new-action-shown', 'studio.import-missing']);
  const userDataDir = test.info().outputPath('browser');
  let lens = await newLens({ userDataDir });
  let page = await lens.context.newPage();
  await lens.turnOn(studio.url, { profileId: 'studio' });
  await openAs(page, studio, 'admin');
  let panel = await runsPanel(lens, page);
  const part = (name) => panel.getByRole('tab', { name }).click();
  const findings = () => panel.getByRole('list', { name: 'Findings' }).getByRole('listitem');

  async function browseAs(user) {
    await lens.view(page);
    await openAs(page, studio, user);
    await lens.view(page, personaOf(studio, user), { mode: 'signed-in' });
    await lens.settled(page);
  }

  await test.step("the admin's walk becomes a checklist", async () => {
    await expectUsable(panel, 'empty');
    await panel.getByRole('button', { name: 'Record a run' }).click();
    await lens.view(page, 'Read-Only');
    await lens.settled(page);
    await page.getByRole('button', { name: 'More actions' }).first().click();
    await lens.settled(page);
    await page.goto(`${studio.origin}/skills`);
    await drawn(page);
    await part('Checklist');
    const items = panel.getByRole('list', { name: 'Checklist' }).getByRole('listitem');
    await expect(items).toHaveText([/to do.*\/actions/, /to do.*More actions/, /to do.*\/skills/]);
    await browseAs('read-only');
    await expect(items).toHaveText([/done.*\/actions/, /to do.*More actions/, /to do.*\/skills/]);
    await expectUsable(panel, 'checklist');
  });

  await test.step('a finding gets its picture once the toolbar icon is clicked', async () => {
    await page.bringToFront();
    await page.reload();
    await expect(panel.getByText('click the RoleLens icon')).toBeVisible();
    await clickToolbarIcon(lens, page);
    await expect(panel.getByText('click the RoleLens icon')).toBeHidden();
    await part('Findings');
    await findings().getByRole('button').click();
    await expect(panel.getByRole('img', { name: 'New Action on /actions' })).toBeVisible();
  });

  await test.step('it is accepted with a reason, and copied as a bug report', async () => {
    await panel.getByRole('button', { name: 'Accept', exact: true }).click();
    await expect(panel.getByRole('alert')).toContainText('Give a reason');
    await panel.getByLabel('Reason to accept it').fill('Planned for May.');
    await panel.keyboard.press('Enter');
    await expect(findings()).toHaveText([/New Action.*accepted/]);
    await expectUsable(panel, 'finding');
    expect(await copiedBy(panel, 'Copy as bug report')).toMatch(
      /^# Shown, but not allowed: "New Action" as Read-Only[^]*1\. Sign in as Read-Only/,
    );
  });

  await test.step('a second role adds to the grid', async () => {
    await browseAs('user');
    await expect(findings()).toHaveText([/Import.*Allowed, but not offered.*User/, /New Action.*accepted/]);
    await part('Grid');
    await expect(panel.getByRole('row', { name: /^Create, edit.* Actions Disagrees/ })).toBeVisible();
    await expectUsable(panel, 'grid');
    await panel.getByRole('button', { name: 'Stop recording' }).click();
  });

  const json = await exported(panel, 'JSON');
  const plan = await exported(panel, 'Export as a plan');
  await expectUsable(panel, 'export');

  await test.step('the HTML report is accessible, shows the picture and loads nothing', async () => {
    const report = await lens.context.newPage();
    const requests = [];
    report.on('request', (request) => requests.push(request.url()));
    await report.goto(pathToFileURL(await exported(panel, 'HTML')).href);
    await report.getByText('with the three sources of each').click();
    await expect(report.getByRole('img', { name: 'New Action on /actions' })).toHaveJSProperty('naturalWidth', 360);
    await expect(report.getByRole('listitem').filter({ hasText: 'Roles and Permissions' })).toBeVisible();
    await expectUsable(report, 'report');
    expect(requests).toEqual([report.url()]);
  });

  await test.step("the plan's audit finds the same findings, with the same ids", async () => {
    for (const [file, user] of Object.entries({ reference: 'admin', 'read-only': 'read-only', user: 'user' })) {
      await lens.context.clearCookies();
      await signIn(lens.context, studio, user);
      fileOf(`${file}.state.json`, { cookies: await lens.context.cookies() });
    }
    const { status, stdout, stderr } = await rolelens('audit', plan, '--baseline', json);
    expect(stdout, stderr).toContain('2 findings (0 new, 2 unchanged, 0 fixed, 1 accepted).');
    expect(status).toBe(0);
  });

  await test.step('after a restart the run is there, and compares with a report', async () => {
    await lens.close();
    lens = await newLens({ userDataDir });
    page = await lens.context.newPage();
    panel = await runsPanel(lens, page);
    await expect(findings()).toHaveText([/Import/, /New Action.*accepted/]);
    await panel.getByRole('button', { name: 'Delete', exact: true }).click();
    await expect(findings()).toHaveCount(0);
    await panel.getByRole('button', { name: 'Undo' }).click();
    await findings().getByRole('button', { name: 'New Action' }).click();
    await expect(panel.getByRole('img', { name: 'New Action on /actions' })).toBeVisible();
    await part('Grid');
    await expect(panel.getByRole('row', { name: /^Create, edit.* Actions Disagrees/ })).toBeVisible();
    await part('Checklist');
    await expect(panel.getByText('1 of 3 done')).toBeVisible();
    await part('Findings');

    await panel.locator('input[type=file]').setInputFiles(fileOf('newer.json', { version: 2 }));
    await expect(panel.getByRole('alert')).toContainText('newer.json: version: 2 is newer');
    const later = JSON.parse(readFileSync(json, 'utf8'));
    const mended = later.findings.shift();
    later.controls = later.controls.map((each) =>
      each.id === mended.id ? { ...each, ui: 'offered', verdict: 'agrees' } : each,
    );
    await panel.locator('input[type=file]').setInputFiles(fileOf('later.json', later));
    await expect(findings()).toHaveText([/New Action.*accepted/]);
    await part('Changes');
    await panel.getByLabel('Changes since').selectOption({ index: 1 });
    await expect(panel.getByRole('heading', { level: 2 })).toHaveText([
      'New (0)',
      'Fixed (1)',
      'Unchanged (1)',
      'Not checked again (0)',
    ]);
    await expectUsable(panel, 'changes');
  });
});
