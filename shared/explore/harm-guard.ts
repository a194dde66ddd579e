import { isAboutAccounts, isHarmless, isInvitation, mayCreate } from './caution';
import { isExcluded } from './frontier';
import { signsOut } from '@/shared/http/acting-address';
import { callsOf, operationName } from '@/shared/http/calls';
import { redactUrl } from '@/shared/http/redact';
import { SOCKET_METHOD, type RequestLine } from '@/shared/http/types';
import { saysSignOut } from '@/shared/language/access-words';
import { withoutQuery } from '@/shared/page/address';
import { pathOf } from '@/shared/page/page-url';
import type { Profile } from '@/shared/profile/schema';
import type { Exploring } from '@/shared/report/plan/schema';
import { matchUrl } from '@/shared/util/pattern';
import type { AuditAccount } from './visit/plan';

export type Fate = 'pass' | 'write' | 'drop';

export interface SentWrite extends Pick<RequestLine, 'method' | 'url'> {
  account: AuditAccount;
  operation?: string;
  /** Unset where no reply came. */
  status?: number;
}

/** Decides what an exploration's tabs may send to the app. */
export interface HarmGuard {
  fateOf: (account: AuditAccount, line: RequestLine, profile: Profile | undefined) => Fate;
  /** The writes of an account that were dropped since the last call. */
  takeDropped: (account: AuditAccount) => RequestLine[];
  /** `own` writes are those of the plan's own tries. Others leave accounts, passwords and roles alone. */
  allowWrites: (which?: 'own' | 'found') => void;
  /** Lets an address that `mayCreate` be loaded as a page. */
  allowPage: (url: string) => void;
  sent: SentWrite[];
  noteSent: (account: AuditAccount, line: RequestLine, status?: number) => void;
}

export const touchesAccounts = (line: RequestLine, invitee?: string): boolean =>
  !isInvitation(line, invitee) &&
  callsOf(line).some(({ url, meaning }) =>
    [pathOf(url), ...meaning.names].some((text) => isAboutAccounts(text) || saysSignOut(text)),
  );

/** The user's word counts for an address. One that serves many operations still gets none that is known to write. */
const isAllowedPost = (line: RequestLine, patterns: readonly string[]): boolean =>
  line.method === 'POST' &&
  patterns.some((pattern) => matchUrl(pattern, line.url)) &&
  !signsOut(line) &&
  callsOf(line).every(({ meaning: { effect, names, meant } }) => effect !== 'write' || !(names.length || meant));

export function createHarmGuard({ exclude = [], invite: invitee, allowPost = [] }: Exploring): HarmGuard {
  const dropped = new Map<AuditAccount, RequestLine[]>();
  const sent: SentWrite[] = [];
  const pages = new Set<string>();
  let allowed: 'own' | 'found' | undefined;

  function fateOf(account: AuditAccount, line: RequestLine, profile: Profile | undefined): Fate {
    if (line.method !== SOCKET_METHOD && isExcluded(line.url, exclude)) return 'drop';
    const isDoubtfulPage =
      mayCreate(line.url) && line.headers?.accept?.startsWith('text/html') && !pages.has(withoutQuery(line.url));
    if (!isDoubtfulPage && isHarmless(line, profile)) return 'pass';
    if (isAllowedPost(line, allowPost)) return 'pass';
    const isUsage = callsOf(line).every(({ meaning }) => meaning.effect === 'usage');
    if (isUsage) return 'drop';
    if (!account.isReference && (allowed === 'own' || (allowed && !touchesAccounts(line, invitee)))) return 'write';
    dropped.set(account, [...(dropped.get(account) ?? []).slice(-50), line]);
    return 'drop';
  }

  return {
    fateOf,
    sent,
    noteSent: (account, line, status) =>
      void sent.push({
        account,
        method: line.method,
        url: redactUrl(line.url),
        operation: operationName(line),
        status,
      }),
    allowPage: (url) => void pages.add(withoutQuery(url)),
    allowWrites: (which) => void (allowed = which),
    takeDropped: (account) => dropped.get(account)?.splice(0) ?? [],
  };
}
