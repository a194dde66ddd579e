// What `npm start` and `npm test` do first. It runs before anything is installed, so it imports no package.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getBrowser } from '../entrypoints/cli/browser/find-browser.mjs';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Runs a Node script in the project's folder and gives its exit status. */
export function node(args, env = {}) {
  return (
    spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } }).status ?? 2
  );
}

export function npm(command) {
  console.error(`> npm ${command}`);
  // Through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`npm ${command} failed.`);
}

function checkNode() {
  const oldest = readJson(root, 'package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    throw new Error(`Node ${oldest} or later is needed, and this is ${process.versions.node}.`);
  }
}

/** Whether each direct dependency is there, in the version of the lock file. */
function isInstalled() {
  const { packages } = readJson(root, 'package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = join(root, folder, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === packages[folder].version;
  });
}

/** Installs, builds and gets a browser, or ends the process with the reason. `ROLELENS_BUILT` keeps the last build. */
export function setUp() {
  try {
    checkNode();
    if (!isInstalled()) npm('ci --include=dev --no-audit --no-fund');
    if (!process.env.ROLELENS_BUILT) npm('run --silent build');
    process.env.CHROME_PATH = getBrowser();
  } catch (error) {
    console.error(`rolelens: ${error.message}`);
    process.exit(2);
  }
}
