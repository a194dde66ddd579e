import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from '@playwright/test';
import { packagePath } from '@/entrypoints/cli/package-path';

/** Runs Node with no display. It must not block, since the test's own process serves the app. */
export async function node(args: string[], options = {}) {
  const env = {
    ...process.env,
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
    CI: '1',
    FORCE_COLOR: undefined,
    PLAYWRIGHT_JSON_OUTPUT_FILE: undefined,
  };
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr, lastError: stderr.trim().split('\n').at(-1) };
}

export const PROGRAM = packagePath('dist/cli/main.js');
export const rolelens = (...args: string[]) => node([PROGRAM, ...args]);

/** Writes text, or anything else as JSON, into the test's own folder. Gives the path. */
export function fileOf(name: string, content) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

/** Audits a plan as JSON. An account's `state` is written to the file that the plan then names. */
export async function audit({ reference, accounts, ...plan }, ...flags: string[]) {
  const withFile = ({ state, ...account }, name) => {
    if (state) fileOf(`${name}.json`, state);
    return state ? { ...account, storageState: `${name}.json` } : account;
  };
  const file = fileOf('plan.json', {
    ...plan,
    reference: reference && withFile(reference, 'reference'),
    accounts: accounts.map((account, at) => withFile(account, `account-${at}`)),
  });
  const result = await rolelens('audit', file, '--format', 'json', ...flags);
  const report = result.stdout.startsWith('{') ? JSON.parse(result.stdout) : undefined;
  const findings = report?.findings?.map(({ verdict, name }) => `${verdict}: ${name}`).sort();
  return { ...result, report, findings };
}
