import { personaLabel } from '@/shared/decision/persona';
import { decideRequirement } from '@/shared/decision/requirement';
import type { Decision } from '@/shared/decision/types';
import type { Agent, LiveControl } from '../agent-types';
import type { Attempt, Gate } from '../network/hooks';
import { scopeOfRequest } from '../network/scope-ids';
import { hasNonce } from '@/shared/http/acting-address';
import { callsOf } from '@/shared/http/calls';
import { bindingsMeant, isBackground, isRead } from '@/shared/http/match-request';
import { redactUrl } from '@/shared/http/redact';
import type { PageRequest, Release } from '@/shared/http/tap-protocol';
import type { Call } from '@/shared/http/types';
import { wordCall } from '@/shared/http/word-call';
import { saysSignOut } from '@/shared/language/access-words';
import { listen } from '@/entrypoints/common/messaging';
import { createDeclined } from './declined';
import { createHolding } from './holding';
import { watchLoading } from './loading';
import { createHandOver } from './trial';
import { judgeUnattended } from './unattended';
import { createVoice } from './voice';

const NOT_HELD = 'Preview cannot hold it and ask. Exit Preview to send it.';
const UNSEEN =
  'It came from a worker, a frame or a script that Preview cannot hold and ask about. If RoleLens was turned on after this page loaded, reload it.';

/** The guard's rule: a call passes only for a reason in `passes`. All else is held, or blocked where it cannot be. */
export function createRequestGuard(agent: Agent): { gate: Gate; needsBodies: () => boolean } {
  const voice = createVoice(agent);
  const holding = createHolding(agent, voice);
  const loading = watchLoading(agent);
  const declined = createDeclined();
  const handOver = createHandOver(agent);
  let activated: LiveControl | undefined;
  agent.onActivation((_, control) => (activated = control));

  function callsIn(request: PageRequest): Call[] {
    const acts = request.kind === 'link' && hasNonce(request.url) && !saysSignOut(request.url);
    return callsOf(acts ? { ...request, meaning: { effect: 'write', names: [] } } : request);
  }

  /** Denied only if every capability that it may stand for is. Each field of a GraphQL operation stands for itself. */
  function denialOf(call: Call, { request, cause }: Partial<Attempt> = {}): Decision | undefined {
    const [decider, profile] = [agent.decider(), agent.config()?.profile];
    const bindings = bindingsMeant(call, profile, cause?.bindingId);
    if (!decider || !bindings.length) return undefined;
    // A page fetches for its next scope before it shows that scope.
    const mayHaveMoved = profile?.scope?.length && loading.isMoving() && isRead(call, profile);
    const context = {
      ...agent.context(cause && activated),
      ...(mayHaveMoved && { scope: undefined, scopeUnknown: true }),
      ...scopeOfRequest(agent, { ...call, headers: request?.headers }),
    };
    const decisions = bindings.map(({ requires }) => decideRequirement(decider, requires, context));
    const denials = decisions.filter(({ effect }) => effect === 'deny');
    return call.meaning.names.length > 2 || denials.length === decisions.length ? denials[0] : undefined;
  }

  function block(call: Call, title: string, lines: string[]): Release {
    voice.tell({ title, lines, code: `${call.method} ${redactUrl(call.url)}` });
    return 'block';
  }

  function blockIfDenied(calls: readonly Call[], attempt?: Attempt): Release | undefined {
    const persona = agent.config()?.view?.persona;
    for (const call of calls) {
      const reasons = denialOf(call, attempt)?.reasons.map(({ text }) => text);
      if (reasons && persona)
        return block(call, `Blocked a request that ${personaLabel(persona)} may not make`, reasons);
    }
    return undefined;
  }

  function isHarmless(call: Call): boolean {
    const profile = agent.config()?.profile;
    return call.meaning.effect === 'upkeep' || isRead(call, profile) || isBackground(call, profile);
  }

  const passes = (call: Call, attempt: Attempt): boolean =>
    isHarmless(call) ||
    loading.isOwn(call, attempt) ||
    (call.meaning.effect === 'unknown' &&
      ((!attempt.request.unread && holding.answerFor(call) === 'send') || agent.isSignIn()));

  /** A usage event, or another site's counter, whose reply the page cannot read. */
  function isUsage({ meaning, url }: Call, { blind }: Pick<PageRequest, 'blind'>): boolean {
    const { origin, apiOrigins = [] } = agent.config()?.site ?? {};
    const isForeign = ![origin, location.origin, ...apiOrigins].includes(new URL(url).origin);
    return meaning.effect === 'usage' || (meaning.effect === 'unknown' && Boolean(blind) && isForeign);
  }

  /** No library retries a form or a link. */
  const isRetry = (call: Call, { request, cause }: Attempt): boolean =>
    !/form|link/.test(request.kind) && declined.has(call, cause);

  function duringTrial(attempt: Attempt, calls: readonly Call[], gaveUp: () => AbortSignal): ReturnType<Gate> {
    const { request, cause } = attempt;
    const { profile, trial } = agent.config() ?? {};
    if (isBackground(request, profile)) return undefined;
    if (calls.every((call) => isUsage(call, request))) return 'block';
    // A link can delete, so the tried control loads no other page.
    const leaves = (request.kind === 'form' || request.kind === 'link') && cause?.key === trial;
    const goesOn = !leaves && calls.every((call) => isHarmless(call) && !denialOf(call, attempt));
    return goesOn ? undefined : handOver(attempt, gaveUp);
  }

  function inPreview(attempt: Attempt, calls: readonly Call[], gaveUp: () => AbortSignal): ReturnType<Gate> {
    const { request, cause } = attempt;
    const decline = (): Release => (
      declined.add(
        calls.filter((call) => !isHarmless(call)),
        cause,
      ),
      'block'
    );
    if (blockIfDenied(calls, attempt)) return attempt.byUser ? decline() : 'block';
    const writes = calls.filter((call) => !passes(call, attempt));
    const [first] = writes;
    if (!first) return undefined;
    const isUnwanted = (call: Call): boolean =>
      isUsage(call, request) || isRetry(call, attempt) || (!attempt.byUser && holding.answerFor(call) === 'block');
    if (writes.every(isUnwanted)) return 'block';
    if (request.urgent) return (block(first, 'Blocked a write', [wordCall(first), NOT_HELD]), decline());
    return holding.hold(attempt, writes, gaveUp()).then((release) => (release === 'block' ? decline() : release));
  }

  const stop = listen('page.blocked', (line) => {
    const calls = callsOf(line);
    const [call] = calls;
    // Another extension's block of a read looks the same as ours.
    if (!call || blockIfDenied(calls) || (call.meaning.effect === 'read' && line.method === 'GET') || isUsage(call, {}))
      return;
    block(call, 'Blocked a write', [wordCall(call), UNSEEN]);
  });
  agent.signal.addEventListener('abort', stop);

  return {
    needsBodies: () => !declined.isEmpty() || Boolean(agent.config()?.audit),
    gate(attempt, gaveUp) {
      const config = agent.config();
      if (config?.audit) return judgeUnattended(attempt.request, config);
      const { view, trial } = config ?? {};
      if (view?.mode !== 'preview' && declined.isEmpty()) return undefined;
      const calls = callsIn(attempt.request);
      if (view?.mode === 'preview') return (trial === undefined ? inPreview : duringTrial)(attempt, calls, gaveUp);
      return calls.some((call) => isRetry(call, attempt)) ? 'block' : undefined;
    },
  };
}
