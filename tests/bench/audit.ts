import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { findBrowser } from '@/entrypoints/cli/browser/find-browser.mjs';
import { startApp } from '../apps/harness/app';
import { gitea } from '../apps/harness/gitea';
import { median } from './trace';

const ROUNDS = 3;
const PATHS = [
  '',
  '/issues',
  '/issues/1',
  '/pulls',
  '/pulls/2',
  '/labels',
  '/milestones',
  '/releases',
  '/wiki',
  '/branches',
  '/commits/branch/main',
  '/settings',
].map((path) => `/acme/shop${path}`);

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function loadPlainly(url, states, paths = PATHS) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  for (const storageState of states) {
    const page = await browser.newPage({ storageState });
    for (const path of paths) await page.goto(url + path);
  }
  await browser.close();
}

/** The seconds that an audit of 12 Gitea pages as two accounts takes, and that plain Playwright takes to load them. Both start a browser. */
export async function measureAudit() {
  const app = await startApp(gitea);
  const folder = await mkdtemp(join(tmpdir(), 'rolelens-bench-'));
  try {
    const states = [await app.signIn('boss'), await app.signIn('reader')];
    const [plan, ...files] = ['plan', 'boss', 'reader'].map((name) => join(folder, `${name}.json`));
    for (const [at, file] of files.entries()) await writeFile(file, JSON.stringify(states[at]));
    const accounts = { reference: { storageState: files[0] }, accounts: [{ roles: ['Read'], storageState: files[1] }] };
    await writeFile(
      plan,
      JSON.stringify({ url: app.url, catalog: 'gitea', ...accounts, pages: PATHS.map((path) => ({ path })) }),
    );
    const [plain, audit] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      plain.push(await seconds(() => loadPlainly(app.url, states)));
      audit.push(await seconds(() => promisify(execFile)(process.execPath, ['dist/cli/main.js', 'audit', plan])));
    }
    return { plain: median(plain), audit: median(audit) };
  } finally {
    await app.stop();
    await rm(folder, { recursive: true });
  }
}
