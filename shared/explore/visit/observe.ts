import { shareWork } from '@/shared/util/share-work';
import { pause } from '@/shared/util/pause';
import { redactUrl } from '@/shared/http/redact';
import type { AuditStep } from '@/shared/messages/audit';
import type { PageRecord } from '@/shared/page/types';
import type { Entry } from '@/shared/record/entries';
import type { Explored } from '../notes';
import type { SelectorLog } from './clicks';
import { loadPage, recover } from './load-page';
import type { AuditAccount, AuditPage, AuditPlan } from './plan';
import type { Reference } from './reference';
import { assertPagesExist, scanPage, type Scan } from './scan';
import { recordOf, type Session, type SessionPool } from './session';
import type { Shard } from './shard';
import { assertLooksSignedIn, LostSignIn } from './signed-in';
import { entriesOfAttempt, trySequence, type Attempt } from './try-sequence';

export interface Audit {
  plan: AuditPlan;
  sessions: SessionPool;
  selectors: SelectorLog;
  reference: Reference;
  progress?: (line: string, step?: AuditStep) => void;
  /** Takes a picture of each finding's control, which loads its page once more. */
  pictures?: boolean;
  /** Its part of the pages, where several jobs share them. */
  shard?: Shard;
  /** No page is begun after this time. */
  deadline?: number;
  /** The time by which the deadline goes. It stands still while the audit is paused. */
  clock?: () => number;
  /** Hears what the accounts are shown while the walk goes on. */
  watcher?: {
    onPage: (session: Session) => Promise<void>;
    /** The walk goes on adding to it. */
    onObserved: (observed: Observed) => void;
  };
  /** With this, a tested account that loses its sign-in ends only its own part of the audit. */
  onLost?: (account: AuditAccount, why: string) => void;
}

export const isLate = ({ deadline = Infinity, clock = Date.now }: Audit): boolean => clock() > deadline;

/** Throws an account's failure, unless the audit can go on without that account. */
export function goOnWithout({ onLost }: Audit, account: AuditAccount, error: unknown): void {
  if (!onLost || account.isReference || !(error instanceof LostSignIn)) throw error;
  onLost(account, error.message);
}

/** All that the extension saw of one account. */
export interface Observed {
  account: AuditAccount;
  scans: Scan[];
  entries: Entry[];
  attempts: Attempt[];
}

/** What the accounts were shown and did. The reference, if there is one, comes first. */
export interface Walk {
  everyone: Observed[];
  pages: AuditPage[];
  notes: string[];
  /** What an exploration's own notes are made of. They come first in `notes`. */
  explored?: Explored;
}

export const recordsOf = (some: readonly Observed[]): PageRecord[] =>
  some.flatMap(({ scans }) => scans.flatMap(({ records }) => records));

const entriesOf = async (session: Session, since?: number): Promise<Entry[]> =>
  [...(await recordOf(session, since)).values()].flat().filter(({ account }) => !account.reference);

/** Every account sees every page. The reference, if there is one, comes first in the result. */
export async function observeAll(audit: Audit): Promise<Observed[]> {
  const { plan, sessions, selectors, reference, progress, watcher } = audit;
  const accounts = plan.reference ? [plan.reference, ...plan.accounts] : plan.accounts;
  // There can be more shards than pages.
  if (!plan.pages.length) return accounts.map((account) => ({ account, scans: [], entries: [], attempts: [] }));
  const adminScans: Scan[] = [];
  const failures = new Map<AuditAccount, unknown>();

  async function referenceReached(count: number): Promise<void> {
    while (plan.reference && adminScans.length < count && !failures.size && !isLate(audit)) await pause(20);
  }

  const referencesFor = ({ isReference }: AuditAccount): PageRecord[] =>
    isReference ? [] : adminScans.flatMap(({ records }) => records);

  /** A later page may still show that it is. */
  function looksSignedIn(session: Session, scans: readonly Scan[]): boolean {
    try {
      assertLooksSignedIn(session, scans, referencesFor(session.account));
      return true;
    } catch {
      return false;
    }
  }

  async function observe(session: Session): Promise<Observed> {
    const { account } = session;
    const scans = account.isReference ? adminScans : [];
    for (const [at, planned] of plan.pages.entries()) {
      if (failures.size || (at > 0 && isLate(audit))) break;
      const path = redactUrl(planned.path);
      progress?.(`${account.label}: ${path}`, {
        stage: 'visiting',
        account: account.label,
        path,
        done: at,
        total: plan.pages.length,
      });
      const since = Date.now();
      const compare = (): Promise<void> => referenceReached(at + 1).then(() => reference.share(session));
      const scan = await scanPage(
        session,
        planned,
        selectors,
        plan.reference && !account.isReference ? compare : undefined,
      ).catch(async (error: unknown): Promise<Scan> => {
        if (!planned.isFound) throw error;
        return { ...(await recover(session)), planned, records: [] };
      });
      if (account.isReference) await reference.collect(session, since);
      scans.push(scan);
      if (watcher && looksSignedIn(session, scans)) await watcher.onPage(session);
    }
    if (failures.size) return { account, scans, entries: [], attempts: [] };
    assertLooksSignedIn(session, scans, referencesFor(account));
    assertPagesExist(session, scans, Boolean(plan.reference));
    if (account.isReference) await reference.collect(session);
    return { account, scans, entries: account.isReference ? [] : await entriesOf(session), attempts: [] };
  }

  const observed: Observed[] = [];
  let next = 0;
  async function observeNext(): Promise<void> {
    const at = next++;
    const account = accounts[at] as AuditAccount;
    await sessions
      .with(account, observe)
      .catch((error: unknown): Observed => {
        goOnWithout(audit, account, error);
        return { account, scans: [], entries: [], attempts: [] };
      })
      .then(
        (each) => {
          observed[at] = each;
          watcher?.onObserved(each);
        },
        (error: unknown) => failures.set(account, error),
      );
  }
  const turns = Array.from({ length: sessions.atOnce }, (_, turn) => turn);
  await shareWork(turns, () => next < accounts.length && !failures.size, observeNext);
  // The admin's failure may be the cause of a role's, so the order of the accounts decides which is told.
  const failed = accounts.find((account) => failures.has(account));
  if (failed) throw failures.get(failed);
  return observed;
}

/** Makes the plan's tries as one account, and adds what they cause to its record. */
export async function makeTries(
  audit: Audit,
  observed: Observed,
  adminPages: readonly PageRecord[],
  onLate?: (page: AuditPage) => void,
): Promise<void> {
  const { plan, sessions, selectors, progress, pictures } = audit;
  const { account, scans } = observed;
  const tries = plan.pages.flatMap((planned) => planned.try?.map((sequence) => ({ planned, sequence })) ?? []);
  const last = tries.at(-1);
  if (!last) return;
  await sessions.with(account, async (session) => {
    for (const { planned, sequence } of tries) {
      const scan = scans.find(
        (each) => each.planned.url === planned.url && (each.planned === planned || planned.isFound),
      );
      const records = scan?.records ?? [];
      if (planned.isFound && !records.length) continue;
      if (planned.isFound && isLate(audit)) {
        onLate?.(planned);
        continue;
      }
      const steps = sequence.map((step) => (typeof step === 'string' ? step : Object.entries(step)[0]?.join(' ')));
      const path = redactUrl(planned.path);
      progress?.(`${account.label}: ${path}: try ${steps.join(', then ')}`, {
        stage: 'writing',
        account: account.label,
        path,
      });
      const attempt = await trySequence(session, scan?.planned ?? planned, sequence, selectors, pictures).catch(
        async (error: unknown) => {
          if (!planned.isFound) throw error;
          return void (await recover(session));
        },
      );
      const page =
        records.find(({ controls }) => controls.some(({ key }) => key === attempt?.control.key)) ?? records[0];
      if (!attempt) progress?.('  skipped, since its first control is withheld');
      if (!attempt || !page) continue;
      observed.attempts.push(attempt);
      observed.entries.push(...entriesOfAttempt(attempt, page, await entriesOf(session, attempt.from)));
    }
    // A refusal counts only if the account is still signed in afterwards. Between tries, the next load shows that.
    assertLooksSignedIn(
      session,
      [await (last.planned.isFound ? recover(session) : loadPage(session, last.planned.url))],
      adminPages,
    );
  });
}
