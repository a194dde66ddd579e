import browser from 'webextension-polyfill';
import { askAgent } from '../agents';
import { getTab } from '../tabs';

/** A browser rule blocks in silence, so the page is told, and says why as it does for its own blocks. */
export function explainRuleBlocks(): void {
  browser.webRequest.onErrorOccurred.addListener(
    ({ tabId, error, method, url }) => {
      if (error !== 'net::ERR_BLOCKED_BY_CLIENT' || tabId < 0) return;
      void getTab(tabId).then(async (state) => {
        if (state?.view?.mode === 'preview') await askAgent(tabId, 'page.blocked', { method, url }, 0);
      });
    },
    { urls: ['*://*/*'] },
  );
}
