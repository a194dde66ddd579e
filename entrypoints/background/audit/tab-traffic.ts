import browser, { type WebRequest } from 'webextension-polyfill';
import { createTrafficLog, type Load, type Traffic } from '@/shared/explore/visit/traffic';
import type { RequestLine } from '@/shared/http/types';

const KINDS: Record<string, Load['kind']> = {
  main_frame: 'page',
  sub_frame: 'frame',
  stylesheet: 'code',
  script: 'code',
  xmlhttprequest: 'data',
};

type Details = Pick<WebRequest.OnBeforeRequestDetailsType, 'requestId' | 'type' | 'method' | 'url'>;

export interface TabTraffic extends Traffic {
  /** How the latest load of the tab's page went. `url` may be on a site whose address the browser hides. */
  page: {
    url?: string;
    status?: number;
    /** The tab shows the browser's own error page. */
    error?: string;
  };
  stop: () => void;
}

/** What a tab loads from the origins that RoleLens may see. */
export function watchTabTraffic(tabId: number, onAnswer: (line: RequestLine, status: number) => void): TabTraffic {
  const log = createTrafficLog<string>();
  const page: TabTraffic['page'] = {};
  const loadOf = ({ type, method, url }: Details): Load => ({ kind: KINDS[type], method, url });

  function onStart(details: Details): void {
    if (details.type === 'websocket') log.socketOpened();
    if (details.type === 'main_frame') Object.assign(page, { url: details.url, status: undefined, error: undefined });
    log.started(details.requestId, loadOf(details));
  }
  function onRedirect(details: WebRequest.OnBeforeRedirectDetailsType): void {
    if (details.type === 'main_frame') page.url = details.redirectUrl;
    onAnswer(details, details.statusCode);
    // Its end is not reported where it leads to another site.
    log.ended(details.requestId);
  }
  function onResponse(details: WebRequest.OnResponseStartedDetailsType): void {
    const { requestId, type, statusCode: status, responseHeaders = [] } = details;
    const headers = Object.fromEntries(responseHeaders.map(({ name, value = '' }) => [name.toLowerCase(), value]));
    if (type === 'main_frame') page.status = status;
    log.answered(requestId, loadOf(details), { status, headers }, page.url ?? '');
    onAnswer(details, status);
  }
  function onEnd({ requestId, type, error }: Details & { error?: string }): void {
    // A load that another one replaces is aborted, and so is a reply with no content.
    if (type === 'main_frame' && error !== 'net::ERR_ABORTED') page.error = error;
    log.ended(requestId);
  }

  const { onBeforeRequest, onBeforeRedirect, onResponseStarted, onCompleted, onErrorOccurred } = browser.webRequest;
  const filter = { urls: ['<all_urls>'], tabId };
  onBeforeRequest.addListener(onStart, filter);
  onBeforeRedirect.addListener(onRedirect, filter);
  onResponseStarted.addListener(onResponse, filter, ['responseHeaders']);
  onCompleted.addListener(onEnd, filter);
  onErrorOccurred.addListener(onEnd, filter);
  return {
    ...log,
    page,
    stop() {
      onBeforeRequest.removeListener(onStart);
      onBeforeRedirect.removeListener(onRedirect);
      onResponseStarted.removeListener(onResponse);
      onCompleted.removeListener(onEnd);
      onErrorOccurred.removeListener(onEnd);
    },
  };
}
