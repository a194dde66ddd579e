import browser from 'webextension-polyfill';
import type { PanelNews } from '@/shared/messages/map';
import { usePanel, type Surface } from './panel';

/** Hears the worker's news, in any page of the extension. */
export function onPanelNews(listener: (news: PanelNews) => void): void {
  browser.runtime.onMessage.addListener((message: unknown, sender: browser.Runtime.MessageSender) => {
    if (!sender.tab && typeof message === 'object' && message && 'news' in message) listener(message as PanelNews);
    return undefined;
  });
}

let reading = false;
let again: { documents?: boolean } | undefined;

/** One read at a time, so that a busy page cannot starve the panel with reads that each outdate the last. */
async function reload(documents?: boolean): Promise<void> {
  again = { documents: documents || again?.documents };
  if (reading) return;
  reading = true;
  while (again) {
    const next = again;
    again = undefined;
    // The tab may have closed. The next tab's activation reads again.
    await usePanel
      .getState()
      .refresh(next.documents)
      .catch(() => undefined);
  }
  reading = false;
}

function watch(tabId: number | undefined): void {
  usePanel.setState({ tabId, selectedId: undefined, error: undefined });
  void reload();
}

async function followActiveTab(): Promise<void> {
  const { id: ownWindow } = await browser.windows.getCurrent();
  browser.tabs.onActivated.addListener(({ tabId, windowId }) => windowId === ownWindow && watch(tabId));
  const [active] = await browser.tabs.query({ active: true, windowId: ownWindow });
  watch(active?.id);
}

function hear(news: PanelNews): void {
  const { tabId, report, libraryNews } = usePanel.getState();
  if (news.tabId !== undefined && news.tabId !== tabId) return;
  if (news.news === 'changed') {
    if (news.documents) usePanel.setState({ libraryNews: libraryNews + 1 });
    void reload(news.documents);
    return;
  }
  const alike = report?.results.filter(({ key }) => key === news.key) ?? [];
  const result = alike.find(({ catalog }) => catalog === news.effect) ?? alike[0];
  if (result) usePanel.setState({ selectedId: result.id, viewId: undefined });
}

/** Ties the store to one tab, or with none given, to whichever is active in the panel's window. */
export function connectPanel(surface: Surface, tabId?: number): void {
  usePanel.setState({ surface });
  onPanelNews(hear);
  if (tabId === undefined) void followActiveTab();
  else watch(tabId);
}
