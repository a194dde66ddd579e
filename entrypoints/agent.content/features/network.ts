import { TRPC_STREAM } from '@/shared/http/readers/trpc';
import { withPolledAnswers } from '@/shared/http/polled-answers';
import { SOCKET_METHOD } from '@/shared/http/types';
import { listen, sendMessage } from '@/entrypoints/common/messaging';
import { formBody } from '@/shared/http/form-body';
import type { RouteChange } from '@/shared/http/traffic';
import type { Agent } from '../agent-types';
import { causesOf } from '../network/causes';
import { createOutbox } from '../network/outbox';
import { watchRequests } from '../network/requests';
import { watchRoutes } from '../network/routes';
import { withSettledScope } from '../network/scoping';
import { tellSecrets } from '../network/secrets';
import { askTap } from '../network/tap-channel';
import { createTimingCheck } from '../network/timing-check';

const DOCUMENT_LENGTH = 100_000;
const TIMING_MS = 1000;

function announceLeaving(agent: Agent, { destination, formData }: NavigateEvent): void {
  const cause = causesOf(agent).cause();
  if (!cause || destination.sameDocument || !agent.config()?.view) return;
  const body = formData ? formBody(formData, '')[0] : undefined;
  const leaving = { url: destination.url, pageUrl: location.href, scope: agent.context().scope, body, cause };
  tellSecrets(true);
  sendMessage('agent.leaving', leaving).catch(() => undefined);
}

/** Only a document that may be a refusal is worth sending: one with an error status, or a short one. */
function announceDocument(agent: Agent): void {
  if (!agent.config()?.view) return;
  const [timing] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!timing?.name.startsWith('http')) return;
  const isHtml = document.contentType.includes('html');
  const isWanted = timing.responseStatus >= 400 || timing.decodedBodySize < DOCUMENT_LENGTH;
  const text = !isWanted
    ? '<html>'
    : isHtml
      ? document.documentElement.outerHTML
      : document.querySelector('pre')?.textContent;
  sendMessage('agent.document', { url: timing.name, body: text?.slice(0, DOCUMENT_LENGTH) ?? '' }).catch(
    () => undefined,
  );
}

export function installNetwork(agent: Agent): void {
  const { signal } = agent;
  const outbox = createOutbox();
  const timings = createTimingCheck(signal);

  let routedAt = 0;
  const onRoute = (change: RouteChange): void => {
    routedAt = change.at;
    void agent.ready.then(() => agent.config()?.view && outbox.add(change));
  };
  const scoping = withSettledScope(
    agent,
    () => routedAt,
    (exchange) => {
      const { request, reply } = exchange;
      // The browser keeps no timing entry for a socket's message, nor for a stream that its client ends.
      if (request.method === SOCKET_METHOD || (reply.status && request.headers?.[TRPC_STREAM])) outbox.add(exchange);
      else if (reply.status) timings.confirm(request.url, reply.status, () => outbox.add(exchange));
      else if (exchange.cause ?? exchange.loadOf) outbox.add(exchange);
    },
  );
  const polled = withPolledAnswers(scoping.add);
  const isWaiting = watchRequests(agent, {
    loadOf: watchRoutes(causesOf(agent), onRoute, signal),
    onExchange: polled.add,
  });

  window.navigation.addEventListener('navigate', (event) => announceLeaving(agent, event), { signal });
  if (document.readyState === 'loading') {
    const announce = (): void => void agent.ready.then(() => announceDocument(agent));
    document.addEventListener('DOMContentLoaded', announce, { signal });
  }
  const sendAll = (): void => {
    timings.catchUp();
    outbox.flush();
  };
  window.addEventListener('pagehide', sendAll, { signal });
  const stop = listen('page.isQuiet', () => {
    sendAll();
    return (
      !isWaiting() &&
      polled.isEmpty() &&
      scoping.isEmpty() &&
      outbox.isEmpty() &&
      Date.now() - timings.waitingSince() > TIMING_MS
    );
  });
  signal.addEventListener('abort', stop);
  const stopTelling = listen('page.nextTimer', () => {
    const ms = Number(askTap({ type: 'next-timer', id: 0 }));
    return ms >= 0 ? ms : undefined;
  });
  signal.addEventListener('abort', stopTelling);
}
