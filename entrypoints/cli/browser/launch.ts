import { existsSync } from 'node:fs';
import { cp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium, type BrowserContext } from 'playwright-core';
import { InputError, messageOf } from '@/shared/util/input-error';
import { packagePath } from '../package-path';
import { connectBridge, type Bridge } from './bridge';
import { findBrowser } from './find-browser.mjs';
import { removeFolder, throwawayFolder } from './throwaway-folder';

type ContextOptions = NonNullable<Parameters<typeof chromium.launchPersistentContext>[1]>;

export interface LaunchOptions {
  /** Granted up front, since nobody can answer the browser's prompt. One without a port covers every port. */
  origins?: readonly string[];
  headless?: boolean;
  /** Kept afterwards, with the extension's id and storage. A temporary folder by default. */
  userDataDir?: string;
  /** Another copy of Playwright's `chromium`, so that a test suite gets pages of its own Playwright. */
  browserType?: typeof chromium;
  /** Passed on to Playwright. */
  contextOptions?: ContextOptions;
}

export interface LaunchedExtension extends Bridge {
  context: BrowserContext;
  extensionId: string;
  /** The folder of the copy that is loaded. */
  extensionPath: string;
  /** Loads the present build in place of the one before. The id and what is stored stay. */
  reload: () => Promise<void>;
  close: () => Promise<void>;
}

const BROWSER_FLAGS = [
  '--enable-unsafe-extension-debugging',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

async function copyExtension(to: string, origins: readonly string[]): Promise<void> {
  const built = packagePath('dist/extension');
  if (!existsSync(join(built, 'manifest.json'))) throw new InputError('The extension is not built. Run npm run build.');
  await rm(to, { recursive: true, force: true });
  await cp(built, to, { recursive: true });
  const file = join(to, 'manifest.json');
  const manifest = JSON.parse(await readFile(file, 'utf8')) as object;
  await writeFile(file, JSON.stringify({ ...manifest, host_permissions: origins.map((origin) => `${origin}/*`) }));
}

async function startBrowser(folder: string, launch: LaunchOptions): Promise<BrowserContext> {
  const { headless = true, browserType = chromium, contextOptions: options = {} } = launch;
  const executablePath = findBrowser();
  if (!executablePath) throw new InputError('Found no Chrome, Chromium or Edge. Install one, or set CHROME_PATH.');
  // Chromium refuses its sandbox as root, and some systems refuse it to a browser that they did not install.
  const canSandbox = process.getuid?.() !== 0 && executablePath !== chromium.executablePath();
  try {
    return await browserType.launchPersistentContext(folder, {
      executablePath,
      headless,
      chromiumSandbox: !headless && canSandbox,
      viewport: headless ? { width: 1280, height: 800 } : null,
      ignoreDefaultArgs: ['--disable-extensions'],
      ...options,
      args: [...BROWSER_FLAGS, ...(options.args ?? [])],
    });
  } catch (error) {
    throw new Error(`${executablePath} did not start: ${messageOf(error).split('\n')[0]}`, { cause: error });
  }
}

/** Branded Chrome ignores `--load-extension`, so the extension is loaded through the DevTools protocol. */
async function loadExtension(context: BrowserContext, path: string): Promise<string> {
  const session = await context.browser()?.newBrowserCDPSession();
  if (!session) throw new Error('The browser closed before the extension was loaded.');
  const { id } = await session.send('Extensions.loadUnpacked', { path, enableInIncognito: true });
  await session.detach();
  return id;
}

/** Starts a browser with a copy of the built extension. */
export async function launchExtension(options: LaunchOptions = {}): Promise<LaunchedExtension> {
  const { origins = [], userDataDir } = options;
  const folder = userDataDir ?? (await throwawayFolder());
  // An unpacked extension's id comes from its path, so a kept folder keeps the id.
  const extensionPath = join(folder, 'rolelens-extension');
  let context: BrowserContext | undefined;
  const close = async (): Promise<void> => {
    await context?.close();
    if (!userDataDir) removeFolder(folder);
  };
  try {
    await copyExtension(extensionPath, origins);
    context = await startBrowser(folder, options);
    const started = context;
    const extensionId = await loadExtension(started, extensionPath);
    const reload = async (): Promise<void> => {
      await copyExtension(extensionPath, origins);
      await loadExtension(started, extensionPath);
    };
    return { context, extensionId, extensionPath, reload, close, ...connectBridge(context, extensionId) };
  } catch (error) {
    await close();
    throw error;
  }
}
