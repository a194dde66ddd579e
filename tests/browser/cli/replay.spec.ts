import { readFileSync } from 'node:fs';
import { expect, test } from '../fixtures';
import { audit, fileOf, rolelens } from './command';
import { stateWith } from './depot';
import { office, OFFICE_PAGES, OFFICE_TABLE, TOKENS } from './office';

test.describe.configure({ mode: 'parallel', timeout: 300_000 });

const LEAKS = [
  'backend-open: Invoices of others',
  'backend-open: Margin',
  'backend-open: Payroll',
  'backend-open: Salary',
];

const stateOf = (url, token) => ({
  ...stateWith(`page-${token}`),
  origins: [{ origin: url, localStorage: [{ name: 'token', value: token }] }],
});

async function auditOffice(url, ...flags) {
  fileOf('roles.md', OFFICE_TABLE);
  const result = await audit(
    {
      url,
      catalog: 'roles.md',
      reference: { state: stateOf(url, TOKENS.boss) },
      accounts: [{ roles: ['Clerk'], state: stateOf(url, TOKENS.clerk) }],
      pages: OFFICE_PAGES.map((path) => ({ path })),
    },
    '--no-pictures',
    ...flags,
  );
  expect(result.status, result.stderr).toBeLessThan(2);
  return result;
}

test('replayed reads show a page that only the browser guards, a hidden column and another user’s item', async ({
  serve,
}) => {
  const app = office({ isFaulty: true });
  const url = await serve(app.listener);
  const { findings, report, stdout } = await auditOffice(url);
  expect([...new Set(findings)]).toEqual(LEAKS);
  expect(report.findings.find(({ name }) => name === 'Payroll').steps.join()).toMatch(/Send GET \S+\/api\/payroll/);
  expect(stdout).not.toMatch(/91.?000|12.?400|digests/);
  expect(app.requests).toContain('clerk GET /api/payroll');
  expect(app.requests.filter((line) => !line.includes(' GET ') && !line.startsWith('boss'))).toEqual([]);

  await test.step('two shards merge into the same report', async () => {
    // The list of invoices is in the first shard, and the other user's invoice in the second.
    const files = [fileOf('shards/1.json', ''), fileOf('shards/2/2.json', '')];
    for (const [at, file] of files.entries())
      expect(await auditOffice(url, '--shard', `${at + 1}/2`, '--out', file)).toMatchObject({ status: 0, stdout: '' });
    expect(files.map((file) => readFileSync(file, 'utf8')).join()).not.toMatch(
      new RegExp(`${TOKENS.boss}|${TOKENS.clerk}|Lakeside`),
    );

    const merged = await rolelens('merge', test.info().outputPath('shards'), '--format', 'json');
    expect(merged.status, merged.stderr).toBe(1);
    const timeless = (each) =>
      JSON.parse(JSON.stringify(each, (name, value) => (/^(at|createdAt|evidence)$/.test(name) ? undefined : value)));
    expect(timeless(JSON.parse(merged.stdout))).toEqual(timeless(report));
    expect(await rolelens('merge', files[0])).toMatchObject({
      status: 2,
      lastError: expect.stringContaining('Shard 2/2 is missing'),
    });
  });
});

test('public data, filtered lists and the role’s own items give no finding', async ({ serve }) => {
  const app = office({ isFaulty: false });
  const { report } = await auditOffice(await serve(app.listener));
  expect(app.requests).toEqual(expect.arrayContaining(['clerk GET /api/payroll', 'clerk GET /api/currencies']));
  expect(report.controls.filter(({ verdict }) => !['agrees', 'unverified'].includes(verdict))).toEqual([]);
});

test('an exploration in shards finds the same, and no role visits a page twice', async ({ serve }) => {
  const app = office({ isFaulty: true });
  const url = await serve(app.listener);
  const [boss, clerk] = ['boss', 'clerk'].map((user) => fileOf(`${user}.json`, stateOf(url, TOKENS[user])));
  const command = [
    'explore',
    url,
    '--catalog',
    fileOf('roles.md', OFFICE_TABLE),
    '--reference',
    boss,
    '--account',
    `Clerk=${clerk}`,
  ];
  const [files, visited] = [[], []];
  for (const shard of ['1/2', '2/2']) {
    const { status, stdout, stderr } = await rolelens(...command, '--no-pictures', '--shard', shard);
    expect(status, stderr).toBe(0);
    files.push(fileOf(`${shard}.json`, stdout));
    visited.push(...stderr.match(/(?<=^Clerk: )\/.*/gm));
  }
  expect(visited.sort()).toEqual(OFFICE_PAGES.toSorted());
  const { findings, notes } = JSON.parse((await rolelens('merge', ...files, '--format', 'json')).stdout);
  expect([...new Set(findings.map(({ verdict, name }) => `${verdict}: ${name}`))].sort()).toEqual(LEAKS);
  expect(notes[0]).toMatch(/^Exploring found 7 pages/);
  expect(app.requests.filter((line) => line.includes('POST'))).toEqual([]);

  for (const flags of [['3/2'], ['1/2', '--out', 'report.html'], ['1/2', '--baseline', 'known.json']])
    expect(await rolelens(...command, '--shard', ...flags)).toMatchObject({
      status: 2,
      lastError: expect.stringMatching(/shard/),
    });
});
