import browser from 'webextension-polyfill';
import { pause } from '@/shared/util/pause';
import type { PageRecord } from '@/shared/page/types';
import { readPage } from '../report';

const PATIENCE_MS = 20_000;
const LOOK_EVERY_MS = 100;

/** A loaded page's agent may not have said hello yet, and its app may not have sent its token yet. */
export async function restedPage(tabId: number): Promise<PageRecord | undefined> {
  for (const end = Date.now() + PATIENCE_MS; ;) {
    const page = await readPage(tabId);
    const isOpen = await browser.tabs.get(tabId).then(Boolean, () => false);
    if (page?.settled || !isOpen || Date.now() > end) return page;
    await pause(LOOK_EVERY_MS);
  }
}

/** Gives whether the tab has loaded again. A page can refuse, by asking the user about unsaved work. */
export function reload(tabId: number): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (loaded: boolean): void => {
      clearTimeout(timer);
      browser.tabs.onUpdated.removeListener(onUpdated);
      resolve(loaded);
    };
    let began = false;
    const onUpdated = (id: number, { status }: { status?: string }): void => {
      if (id !== tabId) return;
      began ||= status === 'loading';
      if (began && status === 'complete') finish(true);
    };
    const timer = setTimeout(finish, PATIENCE_MS, false);
    browser.tabs.onUpdated.addListener(onUpdated);
    browser.tabs.reload(tabId, { bypassCache: true }).catch(() => finish(false));
  });
}
