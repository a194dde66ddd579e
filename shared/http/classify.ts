import { isRefusalHeading, saysRefusal } from '@/shared/language/access-words';
import { isSignInAddress } from '@/shared/page/sign-in';
import type { ReplyRule } from '@/shared/profile/observing-schema';
import { tryJson, valuesAt } from '@/shared/util/json-path';
import { matchesText, matchUrl } from '@/shared/util/pattern';
import { outcomesOf } from './calls';
import { fieldLeftUnchanged } from './left-unchanged';
import { isRead } from './match-request';
import { classed } from './reasons';
import { redactText, redactUrl } from './redact';
import { readBody, type BodyMeaning } from './reply-body';
import type { Call, Classed, Reply, RequestLine } from './types';

/**
 * What is known of the account after the reply came. `proven`: the identity endpoint still knows it. `likely`: its
 * token has not expired, or it is stated and its other requests succeed. A `visitor` is meant to be signed out.
 */
export type SignedIn = 'proven' | 'likely' | 'unknown' | 'no' | 'visitor';

export interface ClassifyOptions {
  /** The profile's `replies`. */
  rules?: readonly ReplyRule[];
  signedIn?: SignedIn;
}

const CSRF =
  /[cx]srf|forgery|authenticity.?token|cross.?(?:site|origin)|(?:invalid|bad|missing).(?:nonce|origin|referr?er)|nonce.(?:is.)?invalid|invalid.nonce/i;
const EXPIRED =
  /unauthenticated|not.(?:authenticated|(?:logged|signed).in|authed)|(?:session|token|jwt|sign.?in|login|signature).{0,20}(?:expired|invalid|revoked|timed.out|missing(?!.*(?:permission|scope|role)))|(?:expired|invalid|missing|no).(?:\w+.)?(?:session|token|jwt|credentials)|(?:authentication|login|sign.?in).(?:is.)?required|credentials were not provided|(?:please|must) (?:log|sign).?in|(?:log|sign).?in again|signed.out/i;
const NOT_ABOUT_ROLES = /rate.?limit|too many requests|quota|captcha|maintenance|upgrade your plan/i;
const DENIAL_ADDRESS =
  /[/=_-](?:403|forbidden|unauthori[sz]ed|(?:access|permission)?[-_]?denied|no[-_]?(?:access|permission)|not[-_]?(?:authori[sz]ed|allowed))(?:$|[/.&])/i;

const listOf = <T>(value: T | T[]): T[] => (Array.isArray(value) ? value : [value]);

export function isDenialAddress(url: string): boolean {
  return DENIAL_ADDRESS.test(url.replace(/^\w+:\/\/[^/]*/, ''));
}

function ruleMatches(rule: ReplyRule, request: RequestLine, reply: Reply): boolean {
  const { location, body = '' } = reply;
  if (rule.status && !listOf(rule.status).includes(reply.status)) return false;
  if (rule.method && !listOf(rule.method).some((method) => matchesText(method, request.method))) return false;
  if (rule.url && !listOf(rule.url).some((pattern) => matchUrl(pattern, request.url))) return false;
  if (rule.location && !(location && listOf(rule.location).some((pattern) => matchUrl(pattern, location))))
    return false;
  if (rule.header && !Object.hasOwn(reply.headers ?? {}, rule.header.toLowerCase())) return false;
  const values = rule.path ? valuesAt(tryJson(body), rule.path) : [body];
  const patterns = listOf(rule.matches ?? '*');
  const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return values.some((value) => patterns.some((pattern) => matchesText(pattern, textOf(value))));
}

/** It cuts between words, since half of a secret would not be recognised by its value later. */
const firstWords = (text: string): string => (text.length > 120 ? text.slice(0, 121).replace(/\s*\S*$/, '') : text);

function describe(reply: Reply, body: BodyMeaning): string {
  if (reply.location) return `A redirect to ${redactUrl(reply.location)}`;
  const words = firstWords(redactText(body.headline ?? body.words));
  return words && (body.failed || reply.status >= 400) ? `${reply.status} “${words}”` : String(reply.status);
}

/** For replies that ask for a sign-in, which some apps also give to an account that lacks a right. */
function challenged(what: string, signedIn: SignedIn, plainly: boolean): Classed {
  if (signedIn === 'proven' || (signedIn === 'likely' && !plainly)) {
    return classed('refused', { code: 'still-signed-in', what });
  }
  if (signedIn === 'no' || plainly) return classed('signed-out', { code: 'asks-sign-in', what });
  return classed('inconclusive', { code: 'may-be-signed-out', what });
}

function byRedirect(what: string, location: string, signedIn: SignedIn): Classed {
  const { pathname = '', search = '' } = URL.canParse(location) ? new URL(location) : {};
  if (CSRF.test(pathname + search)) return classed('csrf', { code: 'csrf', what });
  if (isSignInAddress(location)) return challenged(what, signedIn, true);
  if (isDenialAddress(location)) return classed('refused', { code: 'refusal', what });
  return { ...classed('inconclusive', { code: 'redirect', what }), suspect: true };
}

function byFailure(what: string, reply: Reply, body: BodyMeaning, signedIn: SignedIn): Classed {
  const { status } = reply;
  // A whole error page has menus and footers too, whose words say nothing of this request.
  const words = body.kind === 'document' && body.words.length > 400 ? (body.headline ?? '') : body.words;
  const challenge = reply.headers?.['www-authenticate'];
  if (status === 419 || CSRF.test(words)) return classed('csrf', { code: 'csrf', what });
  if (status === 440 || EXPIRED.test(words) || /invalid_token/.test(challenge ?? '')) {
    return classed('signed-out', { code: 'expired', what });
  }
  if (NOT_ABOUT_ROLES.test(words)) return classed('inconclusive', { code: 'not-about-role', what });
  if (body.partly) return classed('inconclusive', { code: 'partly', what });
  if (status === 401 || body.signInForm || (status < 300 && /\b401\b/.test(words))) {
    return challenged(what, signedIn, !!body.signInForm || (!!challenge && !challenge.includes('insufficient_scope')));
  }
  if (status === 403 || (status <= 400 && saysRefusal(words))) return classed('refused', { code: 'refusal', what });
  if (status === 404) return { ...classed('inconclusive', { code: 'not-found', what }), suspect: true };
  return classed('inconclusive', { code: 'failure', what });
}

function byDefault(what: string, reply: Reply, body: BodyMeaning, signedIn: SignedIn): Classed {
  const { status, location } = reply;
  if (status >= 500) return classed('inconclusive', { code: 'server-fault', what });
  if (location) {
    const redirect = byRedirect(what, location, signedIn);
    const broughtAnswer = status >= 400 || (status < 300 && (body.kind === 'json' || body.signInForm));
    if (!redirect.suspect || !broughtAnswer) return redirect;
    return byDefault(
      describe({ ...reply, location: undefined }, body),
      { ...reply, location: undefined },
      body,
      signedIn,
    );
  }
  if (status >= 400 || body.failed || body.signInForm) return byFailure(what, reply, body, signedIn);
  if (status >= 300 && status !== 304) return classed('inconclusive', { code: 'unseen-redirect', what });
  if (body.kind !== 'document') return classed('allowed', { code: 'succeeded', what });
  return isRefusalHeading(body.headline ?? '')
    ? classed('refused', { code: 'refusal-heading', what })
    : classed('inconclusive', { code: 'page-status', what });
}

/** A status alone can mislead where the body that goes with it was too long, too slow or a stream. */
function lacksItsBody(request: RequestLine, { status, body, location, headers = {} }: Reply): boolean {
  if (body !== undefined || location || headers['content-length'] === '0' || !headers['content-type']) return false;
  if (status === 403) return !isRead(request);
  return status < 300 && status !== 204 && headers['content-type'].includes('json') && !isRead(request);
}

function classifyCall(request: Call, reply: Reply, options: ClassifyOptions): Classed {
  const { rules = [], signedIn = 'unknown' } = options;
  if (!reply.status)
    return classed('inconclusive', { code: 'no-reply', error: reply.aborted ? 'it was aborted' : reply.error });
  const isPage = reply.status === 200 && reply.headers?.['content-type']?.includes('html');
  const body = readBody(reply.body ?? (isPage ? '<html>' : ''));
  const what = describe(reply, body);
  let usual = reply.opaque
    ? classed('inconclusive', { code: 'not-understood', what })
    : lacksItsBody(request, reply)
      ? classed('inconclusive', { code: 'unread-body', what })
      : byDefault(what, reply, body, signedIn);
  const field = usual.class === 'allowed' && !isRead(request) && fieldLeftUnchanged(request, reply.body);
  if (field) usual = classed('inconclusive', { code: 'left-unchanged', what, field });
  const rule = rules.find((each) => ruleMatches(each, request, reply));
  // A rule that names only a status cannot tell a refusal from a CSRF failure or an expiry with that status.
  const yields =
    rule?.class === 'refused' && !rule.path && !rule.matches && ['csrf', 'signed-out'].includes(usual.class);
  let result = usual;
  if (rule && !yields) {
    result =
      rule.class === 'refused' && reply.status === 401
        ? challenged(what, signedIn, false)
        : classed(rule.class, { code: 'profile-rule', what, means: rule.class, note: rule.reason });
  }
  if (signedIn === 'visitor' && (result.class === 'signed-out' || result.why.code === 'may-be-signed-out'))
    return classed('refused', { code: 'asks-sign-in', what });
  if (signedIn === 'no' && (result.class === 'allowed' || result.class === 'refused' || result.suspect)) {
    return classed('signed-out', { code: 'signed-out', what });
  }
  return result;
}

/**
 * What one reply means, taken alone. `shared/evidence` then compares it with the admin's. A batch has the class of its
 * first write that did not succeed.
 */
export function classifyReply(request: RequestLine, reply: Reply, given: ClassifyOptions = {}): Classed {
  // The operations of a batch have the headers of the request that carries them.
  const isSent = (header: string): boolean => Boolean(request.headers?.[header.toLowerCase()]);
  const options = { ...given, rules: given.rules?.filter(({ without = [] }) => !listOf(without).some(isSent)) };
  const outcomes = outcomesOf(request, reply);
  const writes = outcomes.filter(({ call }) => !isRead(call));
  const classes = (writes.length ? writes : outcomes).map((each) => classifyCall(each.call, each.reply, options));
  const failure = classes.find((each) => each.class !== 'allowed');
  if (!failure) return classes[0] as Classed;
  const isPart = !writes.length && classes.some((each) => each.class === 'allowed');
  return isPart ? classed('inconclusive', { code: 'partly', what: String(reply.status) }) : failure;
}
