import type { Account } from '@/shared/account/account';
import type { Identity } from '@/shared/account/identity';
import { classifyReply, type SignedIn } from '@/shared/http/classify';
import { callsOf, operationName, outcomesOf } from '@/shared/http/calls';
import { bindingsOfRequest, isRead } from '@/shared/http/match-request';
import { classed } from '@/shared/http/reasons';
import { requestKey } from '@/shared/http/same-request';
import { targetOf, type Exchange, type RouteChange, type Traffic, type Cause } from '@/shared/http/traffic';
import type { Reply, RequestLine } from '@/shared/http/types';
import { addressOf } from '@/shared/page/address';
import type { Profile } from '@/shared/profile/schema';
import type { Operation, RecordedCause } from './entries';
import { lastChangeOf, subjectOf } from './merge';
import type { Redactor } from './redaction';

/** Who made the page's requests, as far as that is known. */
export interface Observer {
  account: Account;
  identity?: Identity;
  signedIn: SignedIn;
  profile?: Profile;
  /** Secrets are taken out first, so that a request is compared with the record as the record has it. */
  redact: Redactor;
}

const KEPT_DATA_REQUESTS = 40;

/** A request as the record keeps it. What bindings match in its body is read now, since the body is cut or left out. */
export function recordedRequest(request: RequestLine, status: number, keepsBody: boolean): Operation['request'] {
  const { method, url, body } = request;
  const calls = callsOf(request);
  const { meaning } = calls.find((call) => !isRead(call)) ?? calls[0] ?? {};
  return { method, url, status, operation: operationName(request), meaning, body: keepsBody ? body : undefined };
}

export const recordedCause = ({ key: _key, bindingId: _bindingId, ...cause }: Cause): RecordedCause => cause;

function operationOf(exchange: Exchange, { account, identity, signedIn, profile, redact }: Observer): Operation {
  const { request, reply, at, pageUrl, scope, cause } = exchange;
  const isMismatch = identity?.status === 'mismatch';
  const {
    class: kind,
    why,
    suspect,
  } = isMismatch
    ? classed('inconclusive', { code: 'wrong-account', problem: identity.reason })
    : classifyReply(request, reply, { rules: profile?.replies, signedIn });
  const operation: Operation = {
    kind: 'operation',
    how: 'observed',
    ...{ account, at, pageUrl, scope, why, suspect },
    class: kind,
    void: isMismatch || signedIn === 'no' || undefined,
    request: recordedRequest(request, reply.status, Boolean(cause)),
    cause: cause && recordedCause(cause),
  };
  return redact(exchange.document && request.method === 'GET' ? asLoad(operation, reply) : operation);
}

/** A page's document alone. `judgePageLoad` weighs it with the page's data and content. */
function asLoad(operation: Operation, reply: Reply): Operation {
  const { cause } = operation;
  const isUnproven = operation.class === 'allowed' && reply.headers?.['content-disposition'] === undefined;
  return {
    ...operation,
    ...(isUnproven && { class: 'inconclusive', why: { code: 'page-status', what: String(reply.status) } }),
    pageLoad: true,
    landedOn: reply.location,
    // A link is tied to the load by its target.
    cause: cause?.direct && !(cause.control.role === 'link' && targetOf(cause)) ? cause : undefined,
  };
}

function withDataRequest(load: Operation, { request, class: kind, suspect }: Operation): Operation {
  const { method, url, status, operation } = request;
  const same = load.data?.find((each) => requestKey(each) === requestKey(request));
  if (same?.class === kind || (!same && (load.data?.length ?? 0) >= KEPT_DATA_REQUESTS)) return load;
  const others = (load.data ?? []).filter((each) => each !== same);
  return { ...load, data: [...others, { method, url, status, operation, class: kind, suspect }] };
}

const outcomeOf = ({ class: kind, request, account, void: isVoid }: Operation): string =>
  [kind, request.status, account.user, account.proof, isVoid].join();

/** What a tab has filed before. */
export interface Filed {
  /** The entry with this subject, if the tab's present view has one. */
  operation: (subject: string) => Operation | undefined;
  /** The tab's latest load of each address. `operationsOfTraffic` keeps it up to date. */
  loads: Map<string, Operation>;
}

/** The entries that a tab's traffic gives. What the page merely repeats gives none. */
export function operationsOfTraffic(traffic: readonly Traffic[], observer: Observer, filed: Filed): Operation[] {
  const changed = new Map<string, Operation>();
  const known = (like: Operation): Operation | undefined =>
    changed.get(subjectOf(like)) ?? filed.operation(subjectOf(like));

  function putLoad(load: Operation): void {
    const earlier = known(load);
    if (earlier === load) return;
    const newer = { ...load, changedAt: Math.max(load.at, earlier ? lastChangeOf(earlier) + 1 : 0) };
    filed.loads.set(addressOf(load.request.url), newer);
    changed.set(subjectOf(newer), newer);
  }

  /** A route within one document has no reply of its own. */
  function loadAt(url: string, at: number): Operation {
    const exchange = { request: { method: 'GET', url }, reply: { status: 200 }, at, pageUrl: url, document: true };
    const blank = operationOf(exchange, observer);
    const earlier = filed.loads.get(addressOf(blank.request.url)) ?? known(blank);
    return earlier && !earlier.void ? earlier : blank;
  }

  function addRoute({ route, at, bouncedFrom }: RouteChange): void {
    if (bouncedFrom) putLoad(observer.redact({ ...loadAt(bouncedFrom, at), landedOn: route }));
    const load = loadAt(route, at);
    putLoad({ ...load, at, landedOn: undefined });
  }

  function addExchange(exchange: Exchange): void {
    const operation = operationOf(exchange, observer);
    if (operation.pageLoad) return putLoad(operation);
    const earlier = known(operation);
    if (!earlier || operation.cause || outcomeOf(earlier) !== outcomeOf(operation))
      changed.set(subjectOf(operation), operation);
    if (exchange.loadOf && !exchange.reply.aborted)
      putLoad(withDataRequest(loadAt(exchange.loadOf, exchange.at), operation));
  }

  for (const item of traffic) {
    if ('route' in item) addRoute(item);
    else if (item.document) addExchange(item);
    else
      for (const { call, reply } of outcomesOf(item.request, item.reply))
        addExchange({ ...item, request: { ...call, headers: item.request.headers }, reply });
  }
  return [...changed.values()];
}

/** Whether it matters who was signed in just then. A page that merely opened is verified when it settles. */
export function needsProof(operation: Operation, profile: Profile | undefined): boolean {
  const { request, account, pageLoad, data = [], cause } = operation;
  if (request.status === 401 || operation.class === 'signed-out') return true;
  if (account.reference) return false;
  if (pageLoad) return request.status >= 400 || data.some(({ status }) => status >= 400);
  const isBound = bindingsOfRequest(profile?.bindings ?? [], request).length > 0;
  return isBound || (Boolean(cause) && !(cause && targetOf(cause) && operation.class === 'allowed'));
}
