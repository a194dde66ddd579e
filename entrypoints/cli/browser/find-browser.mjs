// Plain JavaScript, because the scripts behind `npm start` and `npm test` use it before anything is built.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

const require = createRequire(import.meta.url);
const isFile = (path) => existsSync(path) && statSync(path).isFile();

function onPath(command, env) {
  return (env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, command));
}

function usualPlaces(env) {
  if (process.platform === 'win32') {
    const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
    return WINDOWS_PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  const appFolders = process.platform === 'darwin' ? ['/Applications', join(homedir(), 'Applications')] : [];
  return [
    ...MAC_APPS.flatMap((app) => appFolders.map((folder) => join(folder, `${app}.app/Contents/MacOS`, app))),
    ...COMMANDS.flatMap((command) => onPath(command, env)),
  ];
}

export function findBrowser(env = process.env) {
  if (env.CHROME_PATH) {
    const named = [env.CHROME_PATH, ...onPath(env.CHROME_PATH, env)].find(isFile);
    if (!named) throw new Error(`CHROME_PATH is ${env.CHROME_PATH}, and there is no such program.`);
    return named;
  }
  return usualPlaces(env).find(isFile) ?? [require('playwright-core').chromium.executablePath()].find(isFile);
}

/** An installer's output goes to standard error, since standard output holds only a command's result. */
function succeeds(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], env }).status === 0;
}

function installFromDebian() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return false;
  // Ubuntu has that file too, but its chromium package only points at a snap.
  if (existsSync('/etc/lsb-release')) return false;
  console.error("Installing Debian's chromium package.");
  succeeds('apt-get', 'update');
  return succeeds('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium', 'fonts-liberation');
}

function installFromPlaywright() {
  console.error("Downloading Playwright's Chromium.");
  const cli = join(dirname(require.resolve('playwright-core/package.json')), 'cli.js');
  return succeeds(process.execPath, cli, 'install', '--no-shell', 'chromium');
}

export function getBrowser() {
  const found = findBrowser();
  if (found) return found;
  console.error('Found no Chrome, Chromium or Edge.');
  const installed = (installFromDebian() || installFromPlaywright()) && findBrowser();
  if (!installed) throw new Error('Could not install a browser. Install Chrome, Chromium or Edge, or set CHROME_PATH.');
  return installed;
}
