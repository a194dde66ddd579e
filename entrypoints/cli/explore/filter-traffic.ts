import type { Request, Route, WebSocketRoute } from 'playwright-core';
import type { HarmGuard } from '@/shared/explore/harm-guard';
import { SOCKET_METHOD, type RequestLine } from '@/shared/http/types';
import type { BrowserSession } from '../audit/session';

const lineOf = (request: Request): RequestLine => ({
  method: request.method(),
  url: request.url(),
  body: request.postData() ?? undefined,
  headers: request.headers(),
});

/**
 * Puts the guard between a browser and the app. It sees workers, popups and frames of any origin too. What
 * an extra tab sends is told apart, so that a dropped write belongs to the control that was used there.
 */
export async function filterTraffic(
  guard: HarmGuard,
  { account, extension, page, isExtra, site }: BrowserSession,
): Promise<void> {
  async function onRequest(route: Route, request: Request): Promise<void> {
    // The extension's own worker sends only what the exploration asks it to.
    if (request.serviceWorker()?.url().startsWith('chrome-extension:')) return route.continue();
    const line = lineOf(request);
    const fate = guard.fateOf(account, line, site.profile);
    // A navigation that is answered with no content leaves the page where it is.
    if (fate === 'drop') return request.isNavigationRequest() ? route.fulfill({ status: 204 }) : route.abort();
    await route.continue();
    if (fate === 'write') guard.noteSent(account, line, (await request.response())?.status());
  }

  function onSocket(socket: WebSocketRoute): void {
    const server = socket.connectToServer();
    socket.onMessage((message) => {
      const body = typeof message === 'string' ? message : undefined;
      const line = { method: SOCKET_METHOD, url: socket.url().replace(/^ws/, 'http'), body };
      const fate = guard.fateOf(account, line, site.profile);
      if (fate === 'write') guard.noteSent(account, line);
      if (fate !== 'drop') server.send(message);
    });
  }

  const within = isExtra ? page : extension.context;
  // The page or the browser may close under a request.
  await within.route(/^http/, (route, request) => onRequest(route, request).catch(() => undefined));
  await within.routeWebSocket(/^ws/, onSocket);
}
