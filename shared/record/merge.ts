import { marksOf } from '@/shared/account/account';
import { requestKey, requestShape } from '@/shared/http/same-request';
import { addressOf, pageAddress } from '@/shared/page/address';
import { shownId, type Sight } from '@/shared/page/sight';
import { digest } from '@/shared/util/digest';
import { entryOf } from '@/shared/util/entry-of';
import type { Entry, Operation } from './entries';

/** A record, by the subjects of its entries. */
export type SiteRecord = Map<string, Entry>;

export const REFERENCE = 'reference';
export const SIGN_INS = 'sign-ins';

export const ownerOfRole = (roles: string): string => `role ${roles.toLowerCase()}`;

/** The part of a site's record that an entry is in. */
export const ownerOf = ({ kind, account }: Entry): string =>
  kind === 'sign-in' ? SIGN_INS : account.reference ? REFERENCE : ownerOfRole(account.roles);

/** The parts that judging a role needs. */
export const ownersFor = (roles: string): string[] => [SIGN_INS, REFERENCE, ownerOfRole(roles)];

function operationSubject(operation: Operation): unknown[] {
  const { how, request, cause, scope, capability, suspect } = operation;
  const control = cause && [pageAddress(cause.frame.url), shownId(cause.control)];
  if (operation.pageLoad) return ['load', addressOf(request.url), control];
  if (capability)
    return [how, scope, capability, request.url, ...(operation.item ? [addressOf(operation.pageUrl)] : [])];
  // A fault does not replace an answer, and a poll replaces itself.
  const decides = operation.class === 'allowed' || operation.class === 'refused';
  const sent = (cause ?? suspect) ? requestKey(request) : requestShape(request);
  return [how, sent, request.meaning?.meant, control, scope, decides || operation.class];
}

/** The same for the same read of any account. A query's variables are in its body. */
export const readKey = (request: Operation['request']): string =>
  `${requestKey(request)} ${digest(request.body ?? '')}`;

function about(entry: Entry): unknown[] {
  switch (entry.kind) {
    case 'page':
      return [pageAddress(entry.frames[0]?.url ?? ''), scopeOf(entry.frames)];
    case 'click':
      return [pageAddress(entry.url), entry.scope, pageAddress(entry.frame.url), shownId(entry.control)];
    case 'operation':
      return operationSubject(entry);
    case 'read':
      return [readKey(entry.request), addressOf(entry.pageUrl), entry.how, entry.anonymous];
    case 'sign-in':
      return marksOf(entry.account);
  }
}

export const scopeOf = (frames: readonly Sight[]): string | undefined =>
  frames.find(({ scope }) => scope !== undefined)?.scope;

const subjects = new WeakMap<Entry, string>();

/**
 * What an entry is about. A record has one entry for each subject. Accounts that were used as the admin's are kept
 * apart, since one of them may turn out to be a role's.
 */
export function subjectOf(entry: Entry): string {
  const { reference, roles, user, signIn, narrowed } = entry.account;
  const whose = (): unknown[] => (reference ? [REFERENCE, user ?? signIn] : [ownerOfRole(roles), narrowed]);
  return entryOf(subjects, entry, () => JSON.stringify([entry.kind, ...whose(), ...about(entry)]));
}

function isComplete(entry: Entry): boolean {
  if (entry.kind === 'page') return entry.frames.every(({ settled }) => settled);
  return entry.kind !== 'click' || Boolean(entry.control.opened);
}

export const lastChangeOf = (entry: Entry): number => ('changedAt' in entry && entry.changedAt) || entry.at;

/**
 * The one merge rule: a complete entry outranks one that is not, and then the later one counts. The text of the entries
 * breaks a tie, so the order in which they arrive never matters.
 */
export function outranks(one: Entry, other: Entry): boolean {
  const lead = Number(isComplete(one)) - Number(isComplete(other)) || lastChangeOf(one) - lastChangeOf(other);
  return lead ? lead > 0 : one !== other && JSON.stringify(one) > JSON.stringify(other);
}

/** Adds entries to a record, and gives those that changed it. */
export function mergeInto(record: SiteRecord, entries: Iterable<Entry>): Entry[] {
  const taken: SiteRecord = new Map();
  for (const entry of entries) {
    const subject = subjectOf(entry);
    const held = record.get(subject);
    if (held && !outranks(entry, held)) continue;
    record.set(subject, entry);
    taken.set(subject, entry);
  }
  return [...taken.values()];
}

/** A view that began at `since` has all that the admin was shown, and what roles did from then on. */
export const isCurrent = (entry: Entry, since: number): boolean =>
  entry.account.reference || entry.kind === 'sign-in' || entry.at >= since;
