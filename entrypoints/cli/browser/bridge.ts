import type { BrowserContext, Page } from 'playwright-core';
import type { Send } from '@/shared/messages/map';

export interface Bridge {
  /** Sends a message as a panel would. */
  send: Send;
  /** The browser's id of the page's tab. The first call brings the page to the front. */
  tabIdOf(page: Page): Promise<number>;
  /** The extension's page through which messages go, opened on first use. Extension APIs work in it. */
  bridgePage(): Promise<Page>;
  /** A page in a window of its own. A tab behind another is drawn once a second, and each click waits for that. */
  newWindow(): Promise<Page>;
}

interface BridgeWindow {
  rolelens: { send(type: string, data: unknown): Promise<unknown> };
}

export function connectBridge(context: BrowserContext, extensionId: string): Bridge {
  let opened: Promise<Page> | undefined;
  let lastSearch: Promise<unknown> = Promise.resolve();
  const tabIds = new WeakMap<Page, number>();

  async function open(): Promise<Page> {
    const page = await context.newPage();
    page.once('close', () => (opened = undefined));
    await page.goto(`chrome-extension://${extensionId}/bridge.html`);
    await page.waitForFunction(() => 'rolelens' in window);
    return page;
  }

  const bridgePage = (): Promise<Page> => (opened ??= open());

  async function send(type: string, data?: unknown): Promise<unknown> {
    const page = await bridgePage();
    // As JSON text both ways: Playwright's own serialiser is many times slower on a large report.
    const answer = await page.evaluate(async (text) => {
      const message = JSON.parse(text) as { type: string; data: unknown };
      return (window as unknown as BridgeWindow).rolelens.send(message.type, message.data).then(
        (result) => JSON.stringify({ result }),
        (error: Error) => JSON.stringify({ error: error.message }),
      );
    }, JSON.stringify({ type, data }));
    const { result, error } = JSON.parse(answer) as { result?: unknown; error?: string };
    if (error !== undefined) throw new Error(error);
    return result;
  }

  async function findTab(page: Page): Promise<number> {
    const bridge = await bridgePage();
    const session = await page.context().newCDPSession(page);
    const { windowId } = await session.send('Browser.getWindowForTarget');
    await session.detach();
    await page.bringToFront();
    const [tab] = await bridge.evaluate((windowId) => chrome.tabs.query({ active: true, windowId }), windowId);
    if (tab?.id === undefined) throw new Error(`The extension cannot see the tab of ${page.url()}.`);
    tabIds.set(page, tab.id);
    return tab.id;
  }

  /** A tab is found by bringing it to the front, so only one is looked for at a time. */
  async function tabIdOf(page: Page): Promise<number> {
    const known = tabIds.get(page);
    if (known !== undefined) return known;
    const found = lastSearch.then(() => findTab(page));
    lastSearch = found.catch(() => undefined);
    return found;
  }

  async function newWindow(): Promise<Page> {
    const bridge = await bridgePage();
    const [page] = await Promise.all([
      context.waitForEvent('page'),
      bridge.evaluate(() => chrome.windows.create({ url: 'about:blank' })),
    ]);
    return page;
  }

  return { send: send as Send, tabIdOf, bridgePage, newWindow };
}
