import { pause } from '@/shared/util/pause';
import { signsOut } from '@/shared/http/acting-address';
import { isStoppedByBrowser } from '@/shared/http/blocked-requests';
import { callsOf, operationName, TELLING_HEADERS } from '@/shared/http/calls';
import { isBackground, isRead } from '@/shared/http/match-request';
import { connectionOf } from '@/shared/http/polled-answers';
import { endpointKey } from '@/shared/http/same-request';
import type { PageRequest, Release } from '@/shared/http/tap-protocol';
import type { Cause, Exchange } from '@/shared/http/traffic';
import type { Reply } from '@/shared/http/types';
import type { Agent } from '../agent-types';
import { causesOf } from './causes';
import { attempts, gates, type Attempt } from './hooks';
import { scopeOfRequest, watchScopeIds } from './scope-ids';
import { isGuarded, keepPreviewHint } from './preview-hint';
import { onTap, tellTap } from './tap-channel';

const MOST_OPEN = 1000;
const MOST_ENDPOINTS = 500;
/** A request that stays open longer is a long poll, which the page does not wait for. */
const BUSY_MS = 15_000;
const CONFIG_PATIENCE_MS = 5000;
/** A page's start may call an endpoint once or twice. One that is called more often unasked is being polled. */
const POLLED_AFTER = 3;

interface Open extends Attempt, Pick<Exchange, 'at' | 'pageUrl' | 'scope' | 'loadOf'> {
  polled: boolean;
  /** Who was being viewed when it was sent. Unknown before the worker's first answer. */
  viewed?: string;
  gaveUp?: AbortController;
  done?: () => void;
}

interface Listeners {
  loadOf: (cause: Cause | undefined) => string | undefined;
  onExchange: (exchange: Exchange) => void;
}

/** Answers the tap about each request, and pairs it with its reply. The result tells whether the page waits for any. */
export function watchRequests(agent: Agent, { loadOf, onExchange }: Listeners): () => boolean {
  const causes = causesOf(agent);
  const open = new Map<number, Open>();
  const unasked = new Map<string, number>();
  const hinted = keepPreviewHint(agent);
  const lookups = watchScopeIds(agent);
  let isReady = false;
  const ready = agent.ready.then(() => void (isReady = true));

  function viewed(): string | undefined {
    const view = agent.config()?.view;
    return view && JSON.stringify([view.mode, view.mode === 'signed-in' && view.persona.assignments]);
  }

  function close(id: number): Open | undefined {
    const entry = open.get(id);
    open.delete(id);
    entry?.done?.();
    entry?.gaveUp?.abort();
    return entry;
  }

  function begin(request: PageRequest): Open {
    const key = endpointKey({ ...request, operation: operationName(request) });
    const acting = causes.isActing();
    const times = (unasked.get(key) ?? 0) + (acting ? 0 : 1);
    if (unasked.size >= MOST_ENDPOINTS) unasked.clear();
    if (times) unasked.set(key, times);
    // A poll of Socket.IO stays open until the server has something to say.
    const isPoll = request.method === 'GET' && connectionOf(request.url) !== undefined;
    const polled =
      isPoll || (times >= POLLED_AFTER && !causes.isHandling()) || isBackground(request, agent.config()?.profile);
    // A timer that was running before the user acted would have fired anyway. The guard still asks about its write.
    const wasDue = (request.timerSetAt ?? Infinity) < causes.lastGesture();
    const cause = polled || wasDue ? undefined : causes.cause();
    const entry: Open = { request, cause, polled, byUser: acting && !polled, at: Date.now(), pageUrl: location.href };
    return { ...entry, loadOf: polled ? undefined : loadOf(cause) };
  }

  function release(id: number, entry: Open, verdict: Release | undefined): void {
    if (open.get(id) !== entry) return;
    const { request, polled } = entry;
    const isChatter = request.kind === 'socket' && callsOf(request).every(({ meaning }) => meaning.effect === 'upkeep');
    const isWatched = (!isReady || !!entry.viewed) && !request.blind && !isChatter;
    const type =
      verdict === 'block' ? verdict : !isWatched ? 'send' : gates.narrowing?.(request, id) ? 'narrow' : 'watch';
    if (type === 'block' || type === 'send') close(id);
    else if (!polled) {
      const idle = agent.busy();
      const timer = setTimeout(() => entry.done?.(), BUSY_MS);
      entry.done = () => {
        entry.done = undefined;
        clearTimeout(timer);
        idle();
      };
    }
    tellTap({ type, id, pass: isGuarded(agent.config()) && type !== 'block' && isStoppedByBrowser(request) });
  }

  /** False where the answer comes later. */
  function decide(id: number, entry: Open): boolean {
    entry.viewed = viewed();
    if (entry.viewed) entry.scope = agent.context().scope;
    const verdict = gates.guard?.(entry, () => (entry.gaveUp ??= new AbortController()).signal);
    if (verdict instanceof Promise) void verdict.then((later) => release(id, entry, later));
    else release(id, entry, verdict);
    return !(verdict instanceof Promise);
  }

  function onStart(id: number, request: PageRequest): void {
    const earlier = open.get(id);
    const entry = earlier?.request.unread === 'yet' ? { ...earlier, request } : begin(request);
    close(id);
    open.set(id, entry);
    for (const [oldest] of open) {
      if (open.size <= MOST_OPEN) break;
      // A request that is still held must not hang for ever.
      if (close(oldest)?.gaveUp) tellTap({ type: 'block', id: oldest });
    }
    // A new tab or frame may turn out to be in Preview, so what is not plainly a read waits for the worker's answer.
    const mayWait = !request.urgent && request.kind !== 'beacon';
    const waits = !isReady && (hinted || (mayWait && (request.kind === 'socket' || !isRead(request))));
    const wantsBody = waits || agent.config()?.view || gates.needsBodies?.();
    if (wantsBody && request.unread === 'yet' && !request.urgent) return tellTap({ type: 'read', id });
    void attempts.emit(entry);
    if (!waits) return decide(id, entry) ? undefined : tellTap({ type: 'wait', id });
    const withoutAnswer = (): void => release(id, entry, hinted && !isRead(request) ? 'block' : undefined);
    if (request.urgent) return withoutAnswer();
    tellTap({ type: 'wait', id });
    void Promise.race([ready, pause(CONFIG_PATIENCE_MS)]).then(() => {
      if (open.get(id) === entry) void (isReady ? decide(id, entry) : withoutAnswer());
    });
  }

  function onEnd(id: number, reply: Reply): void {
    const entry = close(id);
    if (!entry || (entry.request.kind === 'socket' && !reply.status)) return;
    if (entry.byUser) causes.follow();
    const report = (): void => {
      const now = viewed();
      if (!now || now !== (entry.viewed ?? now)) return;
      const { request, at, pageUrl, cause } = entry;
      const own = scopeOfRequest(agent, request);
      const scope = own ? own.scope : (entry.scope ?? agent.context().scope);
      const ruled = (agent.config()?.profile?.replies ?? []).flatMap(({ without = [] }) => without);
      const kept = [...TELLING_HEADERS, ...ruled.map((name) => name.toLowerCase())];
      const headers = Object.entries(request.headers).filter(([name]) => kept.includes(name));
      const sent = {
        method: request.method,
        url: request.url,
        body: request.body,
        headers: Object.fromEntries(headers),
      };
      const isData = isRead(request, agent.config()?.profile);
      const isPartOfLoad = isData || signsOut({ url: request.url, operation: operationName(request) });
      const loadOf = isPartOfLoad ? entry.loadOf : undefined;
      onExchange({ request: sent, reply, at, pageUrl, scope, hasOwnScope: own && true, cause, loadOf });
    };
    if (isReady && !lookups()) report();
    else void ready.then(lookups).then(report);
  }

  onTap('start', ({ id, request }) => onStart(id, request), agent.signal);
  onTap('end', ({ id, reply }) => onEnd(id, reply), agent.signal);
  agent.signal.addEventListener('abort', () => {
    for (const [id, entry] of open)
      tellTap({ type: entry.gaveUp || (hinted && !isRead(entry.request)) ? 'block' : 'send', id });
  });
  return () => !isReady || Boolean(lookups()) || [...open.values()].some(({ done }) => done);
}
