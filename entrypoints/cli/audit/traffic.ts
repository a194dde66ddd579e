import type { Page, Request } from 'playwright-core';
import type { Secrets } from './secrets';

/** A request that is open for longer is taken for a stream or a long poll. */
const LONGEST_REQUEST_MS = 10_000;
const AWAITED = new Set(['document', 'script', 'stylesheet', 'xhr', 'fetch']);
const DATA = new Set(['xhr', 'fetch']);

/** What the browser loads for a page. The extension sees its data requests, but not the scripts it is waiting for. */
export interface Traffic {
  isQuiet(): boolean;
  /** The origins that the page's data and frames came from. */
  origins: Set<string>;
  /** The statuses of its data requests. */
  statuses: number[];
}

export function watchTraffic(page: Page, secrets: Secrets): Traffic {
  const open = new Map<Request, number>();
  // A page that polls is never quiet, so only the first requests to an address count.
  const repeats = new Map<string, number>();
  const origins = new Set<string>();
  const statuses: number[] = [];

  page.on('request', (request) => {
    const [type, url] = [request.resourceType(), request.url()];
    if (!AWAITED.has(type) || !url.startsWith('http')) return;
    if (request.isNavigationRequest() && request.frame() === page.mainFrame()) {
      open.clear();
      repeats.clear();
    } else if (type === 'document' || DATA.has(type)) origins.add(new URL(url).origin);
    for (const [name, value] of Object.entries(request.headers())) secrets.addNamed(name, value);
    const address = `${request.method()} ${url.replace(/\d+/g, '')}`;
    repeats.set(address, (repeats.get(address) ?? 0) + 1);
    if (!DATA.has(type) || (repeats.get(address) ?? 0) <= 3) open.set(request, Date.now());
  });
  page.on('response', (response) => {
    if (DATA.has(response.request().resourceType())) statuses.push(response.status());
    if (response.headers()['content-type']?.includes('event-stream')) open.delete(response.request());
  });
  page.on('requestfinished', (request) => open.delete(request));
  page.on('requestfailed', (request) => open.delete(request));

  return { origins, statuses, isQuiet: () => [...open.values()].every((at) => Date.now() - at > LONGEST_REQUEST_MS) };
}
