import type { Release } from '@/shared/http/tap-protocol';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { Agent } from '../agent-types';
import type { Attempt } from '../network/hooks';
import { scopeOfRequest } from '../network/scope-ids';

/** During a trial the user's write goes to the worker, which can send it as the role. The page's copy fails when the trial ends. */
export function createHandOver(
  agent: Agent,
): (attempt: Attempt, gaveUp: () => AbortSignal) => Release | Promise<Release> {
  let trialEnd = new AbortController();
  agent.onConfig((config) => {
    if (config?.trial !== undefined) return;
    trialEnd.abort();
    trialEnd = new AbortController();
  });

  return ({ request, cause, byUser }, gaveUp) => {
    // The worker has no socket of the role's.
    if (!byUser || request.kind === 'socket') return 'block';
    const kind = request.kind === 'link' ? 'form' : request.kind;
    const { scope } = scopeOfRequest(agent, request) ?? agent.context();
    const held = { ...request, kind, pageUrl: location.href, scope, activation: cause };
    sendMessage('agent.held', held).catch(() => undefined);
    if (request.urgent) return 'block';
    const ended = AbortSignal.any([trialEnd.signal, gaveUp()]);
    return new Promise((resolve) => ended.addEventListener('abort', () => resolve('block')));
  };
}
