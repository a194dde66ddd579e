import type { Page, Request } from 'playwright-core';
import { createTrafficLog, type Load, type Traffic } from '@/shared/explore/visit/traffic';

const KINDS: Record<string, Load['kind']> = {
  document: 'frame',
  script: 'code',
  stylesheet: 'code',
  xhr: 'data',
  fetch: 'data',
};

/** A worker's own script is announced as a request of the page, whose end the page never hears of. */
async function watchWorkers(page: Page): Promise<Set<string>> {
  const urls = new Set<string>();
  const session = await page.context().newCDPSession(page);
  for (const event of ['Target.targetCreated', 'Target.targetInfoChanged'] as const)
    session.on(event, ({ targetInfo }) => targetInfo.type.endsWith('worker') && urls.add(targetInfo.url));
  await session.send('Target.setDiscoverTargets', { discover: true });
  return urls;
}

export async function watchTraffic(page: Page): Promise<Traffic> {
  const workers = await watchWorkers(page);
  const log = createTrafficLog<Request>((request) => workers.has(request.url()));
  const isTop = (request: Request): boolean => request.isNavigationRequest() && request.frame() === page.mainFrame();
  const loadOf = (request: Request): Load => ({
    kind: isTop(request) ? 'page' : KINDS[request.resourceType()],
    method: request.method(),
    url: request.url(),
  });

  page.on('request', (request) => log.started(request, loadOf(request)));
  page.on('response', (response) => {
    const request = response.request();
    log.answered(request, loadOf(request), { status: response.status(), headers: response.headers() }, page.url());
  });
  page.on('requestfinished', log.ended).on('requestfailed', log.ended).on('websocket', log.socketOpened);
  return log;
}
