import { pause } from '@/shared/util/pause';
import { redactUrl } from '@/shared/http/redact';
import type { PageRecord } from '@/shared/page/types';
import type { Entry } from '@/shared/record/entries';
import type { SelectorLog } from './clicks';
import { loadPage, recover } from './load-page';
import type { AuditAccount, AuditPage, AuditPlan } from './plan';
import type { Reference } from './reference';
import { assertPagesExist, scanPage, type Scan } from './scan';
import { recordOf, type Session, type SessionPool } from './session';
import { assertLooksSignedIn } from './signed-in';
import { entriesOfAttempt, trySequence, type Attempt } from './try-sequence';

export interface Audit {
  plan: AuditPlan;
  sessions: SessionPool;
  selectors: SelectorLog;
  reference: Reference;
  progress?: (line: string) => void;
  /** Takes a picture of each finding's control, which loads its page once more. */
  pictures?: boolean;
  /** No page is begun after this time. */
  deadline?: number;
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
}

export const recordsOf = (some: readonly Observed[]): PageRecord[] =>
  some.flatMap(({ scans }) => scans.flatMap(({ records }) => records));

const entriesOf = async (session: Session, since?: number): Promise<Entry[]> =>
  [...(await recordOf(session, since)).values()].flat().filter(({ account }) => !account.reference);

/** Every account sees every page. The reference, if there is one, comes first in the result. */
export async function observeAll({
  plan,
  sessions,
  selectors,
  reference,
  progress,
  deadline = Infinity,
}: Audit): Promise<Observed[]> {
  const accounts = plan.reference ? [plan.reference, ...plan.accounts] : plan.accounts;
  const adminScans: Scan[] = [];
  const failures = new Map<AuditAccount, unknown>();

  async function referenceReached(count: number): Promise<void> {
    while (plan.reference && adminScans.length < count && !failures.size && Date.now() < deadline) await pause(20);
  }

  async function observe(session: Session): Promise<Observed> {
    const { account } = session;
    const scans = account.isReference ? adminScans : [];
    for (const [at, planned] of plan.pages.entries()) {
      if (failures.size || (at > 0 && Date.now() > deadline)) break;
      progress?.(`${account.label}: ${redactUrl(planned.path)}`);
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
    }
    if (failures.size) return { account, scans, entries: [], attempts: [] };
    assertLooksSignedIn(session, scans, account.isReference ? [] : adminScans.flatMap(({ records }) => records));
    assertPagesExist(session, scans, Boolean(plan.reference));
    if (account.isReference) await reference.collect(session);
    return { account, scans, entries: account.isReference ? [] : await entriesOf(session), attempts: [] };
  }

  const observed: Observed[] = [];
  const waiting = accounts.entries();
  async function takeTurns(): Promise<void> {
    for (const [at, account] of waiting) {
      if (failures.size) return;
      await sessions.with(account, observe).then(
        (each) => (observed[at] = each),
        (error: unknown) => failures.set(account, error),
      );
    }
  }
  await Promise.all(Array.from({ length: sessions.atOnce }, takeTurns));
  const failed = accounts.find((account) => failures.has(account));
  if (failed) throw failures.get(failed);
  return observed;
}

/** Makes the plan's tries as one account, and adds what they cause to its record. */
export async function makeTries(audit: Audit, observed: Observed, adminPages: readonly PageRecord[]): Promise<void> {
  const { plan, sessions, selectors, progress, pictures, deadline = Infinity } = audit;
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
      if (planned.isFound && (!records.length || Date.now() > deadline)) continue;
      const steps = sequence.map((step) => (typeof step === 'string' ? step : Object.entries(step)[0]?.join(' ')));
      progress?.(`${account.label}: ${redactUrl(planned.path)}: try ${steps.join(', then ')}`);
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
