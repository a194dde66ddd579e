import browser from 'webextension-polyfill';
import type { PanelNews } from '@/shared/messages/map';

export function tellPanels(news: PanelNews): void {
  // This fails whenever no panel is open, which is most of the time.
  browser.runtime.sendMessage(news).catch(() => undefined);
}

/** Makes the panels of a tab, or all panels, read their state again. */
export function notifyPanels(tabId?: number): void {
  tellPanels({ news: 'changed', tabId });
}
