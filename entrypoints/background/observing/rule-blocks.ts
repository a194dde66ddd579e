import browser, { type WebRequest } from 'webextension-polyfill';
import { askAgent } from '../agents';
import { getTab } from '../tabs';
import { listenToRequests } from './web-requests';

function onError({ tabId, error, method, url }: WebRequest.OnErrorOccurredDetailsType): void {
  if (error !== 'net::ERR_BLOCKED_BY_CLIENT' || tabId < 0) return;
  void getTab(tabId).then(async (state) => {
    if (state?.view?.mode === 'preview') await askAgent(tabId, 'page.blocked', { method, url }, 0);
  });
}

/** A browser rule blocks in silence, so the page is told, and says why as it does for its own blocks. */
export function explainRuleBlocks(): void {
  const { onErrorOccurred } = browser.webRequest;
  listenToRequests(() => {
    onErrorOccurred.addListener(onError, { urls: ['*://*/*'] });
    return () => onErrorOccurred.removeListener(onError);
  });
}
