import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packagePath } from '@/entrypoints/cli/package-path';
import manifest from '@/package.json' with { type: 'json' };
import { expect, test as base } from '../fixtures';
import { node } from './command';
import { admin, clerk, depot, DEPOT_TABLE } from './depot';

const test = base.extend({
  /** Another team's project, outside this one. It has only the files that are published and what they depend on. */
  project: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'rolelens-project-'));
    for (const path of ['package.json', ...manifest.files.map((pattern) => pattern.split('/*')[0])])
      cpSync(packagePath(path), join(folder, 'node_modules/rolelens', path), { recursive: true });
    for (const name of [...Object.keys(manifest.dependencies), '@playwright/test']) {
      const link = join(folder, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(packagePath('node_modules', name), link, 'junction');
    }
    await use({
      write: (name, content) =>
        writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content)),
      run: (script, ...args) => node([script, ...args], { cwd: folder }),
    });
    rmSync(folder, { recursive: true });
  },
});

test.describe.configure({ timeout: 300_000 });

const SUITE = `import { expect, test } from 'rolelens/playwright';

test.use({
  storageState: 'clerk.json',
  locale: 'de-CH',
  viewport: { width: 900, height: 700 },
  rolelensOptions: { roles: ['Clerk'], catalog: 'roles.md', reference: 'admin.json' },
});

test('sees a refusal that its own click causes', async ({ page, rolelens }) => {
  await rolelens.visit('/crates');
  expect(await page.evaluate(() => [navigator.language, innerWidth])).toEqual(['de-CH', 900]);
  await page.getByRole('button', { name: 'Tools' }).click();
  await page.getByRole('menuitem', { name: 'Recount' }).click();
  const names: string[] = (await rolelens.findings()).map(({ name }) => name);
  expect(names.sort()).toEqual(['Delete crate', 'Recount']);
  expect(await rolelens.controls()).toContainEqual(expect.objectContaining({ name: 'Archive crate', verdict: 'agrees' }));
});

test('fails on a finding', async ({ rolelens }) => {
  await rolelens.visit('/crates');
  expect(await rolelens.findings()).toEqual([]);
});

test.describe(() => {
  test.use({ storageState: { cookies: [], origins: [] } });
  test('fails when signed out', ({ rolelens }) => rolelens.visit('/crates'));
});
`;

test("a team's Playwright suite asserts on findings through the typed fixture", async ({ project, serve }) => {
  const baseURL = await serve(depot().listener);
  project.write('package.json', { private: true });
  project.write(
    'playwright.config.ts',
    `export default { fullyParallel: true, timeout: 200000, use: { baseURL: '${baseURL}' } };`,
  );
  project.write('roles.spec.ts', SUITE);
  project.write('roles.md', DEPOT_TABLE);
  project.write('admin.json', admin.state);
  project.write('clerk.json', clerk.state);

  const { stdout, stderr } = await project.run(
    'node_modules/@playwright/test/cli.js',
    'test',
    '--workers=2',
    '--reporter=json',
  );
  const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
  const results = specsOf(JSON.parse(stdout)).map(({ tests }) => tests[0].results[0]);
  expect(results, stdout + stderr).toMatchObject([
    { status: 'passed' },
    { status: 'failed', error: { message: expect.stringContaining('Delete crate') } },
    { status: 'failed', error: { message: expect.stringContaining('is signed out') } },
  ]);
  expect(results[1].attachments.map(({ name }) => name)).toContain('rolelens.html');

  project.write(
    'wrong.ts',
    "import { test } from 'rolelens/playwright';\ntest.use({ rolelensOptions: { roles: 'Clerk' } });",
  );
  const tsc = [
    packagePath('node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'node20',
  ];
  const checked = await project.run(...tsc, 'roles.spec.ts', 'wrong.ts');
  expect(checked.stdout.match(/^\S+(?=\(\d+,\d+\): error)/gm), checked.stdout).toEqual(['wrong.ts']);
});

test('with no display, open tours the practice site, prints findings and saves a screenshot', async ({ project }) => {
  const screenshot = test.info().outputPath('tour.png');
  const program = join('node_modules/rolelens', manifest.bin.rolelens);
  const { status, stdout, stderr } = await project.run(program, 'open', '--screenshot', screenshot);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^Coverage: /);
  expect(stdout).toMatch(/exposed-control .*"New Action"/);
  expect(stdout).toMatch(/over-granted .*"Run"/);
  expect(readFileSync(screenshot).subarray(1, 4).toString()).toBe('PNG');
});
