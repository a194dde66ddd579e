import { readFileSync } from 'node:fs';
import { PASSWORD } from '@/demo/server';
import { fileOf, rolelens } from '../cli/command';
import { expect, test } from '../fixtures';
import { exported } from '../run-exports';
import { signIn } from '../practice';
import { EXPECTED } from './planted';
import { atRest, turnOn, use } from './walk';

test.describe.configure({ timeout: 400_000, mode: 'parallel' });

/** Each fault that browsing can show, with its account, page, finding and click. */
const plantedIn = (product) =>
  product.faults.flatMap(({ id, kind, user, path }) => {
    const [finding, action] = (kind === 'access' && EXPECTED[product.id][id.split('.')[1]]) || [];
    return finding ? [{ user, path, finding, action }] : [];
  });

/** A tester at one product, who has the side panel open and follows docs/guide-qa.md. */
async function testerAt(lens, product) {
  const planted = plantedIn(product);
  const users = [...new Set(planted.map(({ user }) => user))];
  const pathsOf = (user) => [
    ...new Set(planted.filter((each) => [each.user, product.admin].includes(user)).map(({ path }) => path)),
  ];
  const roleOf = (user) => {
    const { roles } = product.accounts.find((account) => account.user === user);
    return (roles.find(({ scope }) => scope) ?? roles[0]).role;
  };
  await turnOn(lens, product);
  const page = await lens.context.newPage();
  await page.goto(`${product.origin}/login`);
  const panel = await lens.panel(page);
  const tab = (name) => panel.getByRole('tab', { name, exact: true }).click();
  const viewIs = (view) =>
    expect.poll(async () => (await lens.report(page)).view ?? {}, { intervals: [50] }).toMatchObject(view);

  async function open(path) {
    await page.goto(product.origin + path);
    await atRest(lens, page);
  }

  async function pick(user) {
    const role = roleOf(user);
    await tab('See this page as a role');
    const [list, search] = [panel.getByLabel('Viewed role'), panel.getByLabel('Find a role')];
    await list.or(panel.getByRole('group', { name: 'Roles' })).waitFor();
    if (await search.count()) await search.fill(role);
    if (await list.count()) await list.selectOption(role);
    else await panel.getByRole('button', { name: role, exact: true }).click();
    await viewIs({ persona: { assignments: [{ role }] } });
  }

  return {
    users,
    pick,
    panel,
    /** A role is picked in the folder or workspace of the page that is open. */
    goToStart: () => open(new URL(product.url).href.slice(product.origin.length)),
    async signInAs(user) {
      await page.goto(`${product.origin}/login`);
      await page.getByLabel('User name').fill(user);
      await page.getByLabel('Password').fill(PASSWORD);
      await page.getByRole('button', { name: 'Sign in' }).click();
      await page.waitForURL((url) => url.pathname !== '/login');
      await atRest(lens, page);
    },
    async chooseSignedIn() {
      await panel.getByRole('radio', { name: 'Signed in' }).check();
      await viewIs({ mode: 'signed-in' });
    },
    /** Where the app does not tell an account's roles, the first account in Preview is taken for the admin's. */
    async confirmIfAsked() {
      const { identity } = await atRest(lens, page);
      if (identity?.status !== 'mismatch') return;
      await panel.getByRole('button', { name: 'This account has the role' }).click();
      await expect.poll(async () => (await lens.report(page)).identity.status).toBe('verified');
    },
    async exit() {
      await tab('See this page as a role');
      await panel.getByRole('button', { name: 'Exit' }).click();
      await expect(panel.getByRole('button', { name: 'Exit' })).toBeHidden();
    },
    async walk(user) {
      for (const path of pathsOf(user)) {
        await open(path);
        const offered = (await lens.report(page)).results.filter(({ ui }) => ui === 'offered').map(({ name }) => name);
        for (const { action, ...fault } of planted) {
          if (fault.user !== user || fault.path !== path || !action) continue;
          // With faults off, the role lacks some of these controls.
          if (!offered.includes(action.openedBy?.[0] ?? action.name)) continue;
          await use(lens, page, action, { ifOffered: true });
        }
      }
    },
    async record() {
      await tab('Runs');
      await panel.getByRole('button', { name: 'Record a run' }).click();
      await panel.getByRole('button', { name: 'Stop recording' }).waitFor();
    },
    /** Stops the run, and gives its report and the findings that the panel lists. */
    async stop() {
      await tab('Runs');
      await panel.getByRole('button', { name: 'Stop recording' }).click();
      const file = await exported(panel, 'JSON');
      const report = JSON.parse(readFileSync(file, 'utf8'));
      await tab('Findings');
      return { file, report, listed: panel.getByRole('list', { name: 'Findings' }).getByRole('listitem') };
    },
    expected: planted.map(({ user, finding }) => `${roleOf(user)} ${finding}`).sort(),
  };
}

const causesOf = ({ findings }) =>
  [
    ...new Set(findings.map(({ role, verdict, name }) => `${role.replace(/( in |@).*/, '')} ${verdict}: ${name}`)),
  ].sort();

/** Each fault is found for the account that it was planted for. Another role may meet the same fault, and nothing else. */
function expectFaults(report, { expected }) {
  const controlsOf = (causes) => [...new Set(causes.map((cause) => cause.replace(/.*: /, '')))].sort();
  expect(causesOf(report)).toEqual(expect.arrayContaining(expected));
  expect(controlsOf(causesOf(report))).toEqual(controlsOf(expected));
}

async function followGuide(tester, product) {
  await tester.signInAs(product.admin);
  await tester.record();
  await tester.pick(product.admin);
  await tester.walk(product.admin);
  for (const user of tester.users) {
    await tester.goToStart();
    await tester.pick(user);
    await tester.chooseSignedIn();
    // Until the role signs in, this is still the admin's page, or the last role's.
    await expect(tester.panel.getByText(/^Account .*, verified/)).toBeHidden();
    await tester.signInAs(user);
    await tester.walk(user);
  }
  return tester.stop();
}

for (const id of Object.keys(EXPECTED)) {
  test(`${id}: the guide's steps find the planted faults, and so does the exported plan`, async ({
    lens,
    practice,
  }) => {
    const product = practice.products[id];
    practice.setFaults(true);
    const tester = await testerAt(lens, product);
    const { report, listed } = await followGuide(tester, product);
    expectFaults(report, tester);
    await expect(listed).toHaveCount(causesOf(report).length);

    const plan = await exported(tester.panel, 'Export as a plan');
    const { reference, accounts } = JSON.parse(readFileSync(plan, 'utf8'));
    for (const [at, user] of [product.admin, ...tester.users].entries()) {
      await lens.context.clearCookies();
      await signIn(lens.context, product, user);
      fileOf([reference, ...accounts][at].storageState, { cookies: await lens.context.cookies() });
    }
    await tester.panel.close();
    practice.reset();
    const { status, stdout, stderr } = await rolelens('audit', plan, '--format', 'json', '--no-pictures');
    expect(status, stderr).toBe(1);
    const audited = JSON.parse(stdout);
    expectFaults(audited, tester);
    expect(audited.findings.map((each) => each.id)).toEqual(
      expect.arrayContaining(report.findings.map((each) => each.id)),
    );
  });

  test(`${id}: the roles first and the admin last find the same, and nothing once the faults are off`, async ({
    lens,
    practice,
  }) => {
    const product = practice.products[id];
    practice.setFaults(true);
    const tester = await testerAt(lens, product);
    await tester.record();
    for (const user of tester.users) {
      await tester.signInAs(user);
      await tester.pick(user);
      await tester.chooseSignedIn();
      await tester.confirmIfAsked();
      await tester.walk(user);
      await tester.exit();
    }
    await tester.signInAs(product.admin);
    await tester.pick(product.admin);
    await tester.walk(product.admin);
    await tester.exit();
    expectFaults((await tester.stop()).report, tester);

    practice.setFaults(false);
    practice.reset();
    const { report } = await followGuide(tester, product);
    expect(report.findings).toEqual([]);
    expect(report.coverage.page).toBeGreaterThan(10);
  });
}
