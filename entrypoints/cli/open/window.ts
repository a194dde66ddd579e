import { resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { PASSWORD, startPracticeSite, type PracticeSite } from '@/demo/server';
import { firstLine, InputError } from '@/shared/util/input-error';
import { launchExtension, type LaunchedExtension } from '../browser/launch';
import type { OpenFlags } from '../commands/open';
import { tell } from '../output';
import { pinIcon } from './pin';
import { LOW_USER, savePracticeAccount, signInToPractice } from './practice';

/** Playwright answers dialogs and hides downloads by itself, which a person at the window does not want. */
async function handOver({ context }: LaunchedExtension): Promise<void> {
  context.on('dialog', () => undefined);
  const session = await context.browser()?.newBrowserCDPSession();
  await session?.send('Browser.setDownloadBehavior', { behavior: 'default' });
}

async function showSidePanel(extension: LaunchedExtension, page: Page): Promise<void> {
  const bridge = await extension.bridgePage();
  const { windowId } = await bridge.evaluate((tabId) => chrome.tabs.get(tabId), await extension.tabIdOf(page));
  await bridge
    .evaluate((windowId) => chrome.sidePanel.open({ windowId }), windowId)
    .catch(() => tell('Open the side panel from the RoleLens entry of the Extensions menu.'));
  await bridge.close();
  await page.bringToFront();
}

async function showPractice(extension: LaunchedExtension, home: Page, site: PracticeSite): Promise<Page> {
  const { context, send } = extension;
  for (const { id, url, origin, apiOrigin } of Object.values(site.products)) {
    await send('site.turnOn', { url, profileId: id, apiOrigins: apiOrigin === origin ? [] : [apiOrigin] });
  }
  await home.goto(site.url);
  const page = await context.newPage();
  const { studio } = site.products;
  await savePracticeAccount(extension, page, studio, LOW_USER);
  await signInToPractice(page, studio, studio.admin);
  tell(`The practice site is at ${site.url}, with its faults on. Every password is "${PASSWORD}".`);
  tell(`You are signed in to ${studio.name} as ${studio.admin}, and the account ${LOW_USER} is saved.`);
  tell(
    'In the side panel, choose "Audit this app" and press the button of that name. Or pick a role, to see the page as it would.',
  );
  return page;
}

async function showSite({ send }: LaunchedExtension, page: Page, url: string): Promise<Page> {
  await send('site.turnOn', { url });
  await page.goto(url, { waitUntil: 'commit' }).catch((error: unknown) => {
    throw new InputError(`Cannot load ${url}: ${firstLine(error)}`);
  });
  return page;
}

/** Runs until the browser is closed. `onOpen` gets a function that loads a newer build into it. */
export async function openWindow(
  url: string | undefined,
  { userDataDir }: Pick<OpenFlags, 'userDataDir'>,
  onOpen?: (reload: () => Promise<void>) => void,
): Promise<void> {
  const target = url ?? (await startPracticeSite({ faults: true }));
  let extension: LaunchedExtension | undefined;
  try {
    extension = await launchExtension({
      origins: [`*://${new URL(typeof target === 'string' ? target : target.url).hostname}`],
      headless: false,
      userDataDir: userDataDir && resolve(userDataDir),
      contextOptions: { colorScheme: null, reducedMotion: null, forcedColors: null, args: ['--window-size=1440,900'] },
    });
    const { context } = extension;
    const closed = new Promise((done) => context.once('close', done));
    await handOver(extension);
    const first = context.pages()[0] ?? (await context.newPage());
    if (!(await pinIcon(extension))) tell('Pin RoleLens in the Extensions menu, to keep its icon in the toolbar.');
    const page = await (typeof target === 'string'
      ? showSite(extension, first, target)
      : showPractice(extension, first, target));
    await showSidePanel(extension, page);
    tell('Close the browser, or press Ctrl+C, to stop.');
    const opened = extension;
    onOpen?.(async () => {
      await opened.reload();
      await page.reload();
      await showSidePanel(opened, page);
    });
    await closed;
  } finally {
    await extension?.close();
    if (typeof target !== 'string') await target.close();
  }
}
