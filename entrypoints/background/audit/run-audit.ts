import { createExploration } from '@/shared/explore/explore';
import { createSelectorLog } from '@/shared/explore/visit/clicks';
import type { Audit } from '@/shared/explore/visit/observe';
import { scanNotes } from '@/shared/explore/visit/plan-checks';
import { createReference } from '@/shared/explore/visit/reference';
import { isUnderWay, type AuditState } from '@/shared/messages/audit';
import type { DataOf } from '@/shared/messages/map';
import { InputError, messageOf } from '@/shared/util/input-error';
import { updateAccount } from '../asking/accounts';
import { incognitoWindows } from '../asking/close-incognito';
import { closeRoleWindow } from '../asking/role-window';
import { notifyPanels } from '../panels';
import { sessionStore } from '../session-store';
import { keepRenewed, planOf } from './audit-plan';
import { createAuditRun, UNFINISHED } from './audit-run';
import { createPace, type Pace } from './pace';
import { secrets } from './tab-session';
import { boundsOver, closeAuditWindows, SHARED_SIGN_IN } from './window';
import { createWindowPool, type WindowPool } from './window-pool';

const ONLY = 'only';
/** The browser stops a worker that calls none of its APIs for 30 seconds, as while a server asks for a pause. */
const KEEP_AWAKE_MS = 20_000;

const states = sessionStore<AuditState>('audit');
let running: { pace: Pace; sessions: WindowPool } | undefined;

export const auditState = (): Promise<AuditState | undefined> => states.get(ONLY);
export const runningAudit = (): typeof running => running;

export async function changeAudit(change: (now: AuditState) => Partial<AuditState>): Promise<void> {
  await states.update(ONLY, (now) => (now && isUnderWay(now) ? { ...now, ...change(now) } : now));
  notifyPanels();
}

/** A walk lives in the worker's memory, so one that a stopped worker left cannot go on. */
export async function sweepAudit(): Promise<void> {
  if (!isUnderWay(await auditState())) return;
  await closeAuditWindows();
  await changeAudit(() => ({ status: 'failed', problem: 'The browser stopped RoleLens.', notes: [UNFINISHED] }));
}

export async function startAudit(asked: DataOf<'audit.start'>): Promise<void> {
  if (running) throw new InputError('An audit is running already.');
  const { tabId, settings } = asked;
  const planned = await planOf(asked);
  const { plan, home, saved } = planned;
  await closeRoleWindow();
  if ((await incognitoWindows()).length) throw new InputError(`${SHARED_SIGN_IN} Close the others.`);

  const [pace, reference, exploration] = [createPace(), createReference(), createExploration(settings)];
  const sessions = createWindowPool({
    ...{ site: plan.site, home, pace, settings, guard: exploration.guard, bounds: await boundsOver(tabId) },
    onCovered: (isCovered) =>
      void changeAudit(({ status }) => (status === 'paused' ? {} : { status: isCovered ? 'covered' : 'running' })),
  });
  const run = await createAuditRun(home, plan.site.catalog, reference);
  const lost = new Map<string, string>();
  const audit: Audit = {
    ...{ plan, sessions, reference, selectors: createSelectorLog(), clock: pace.clock, watcher: run.watcher },
    progress: (_, step) => void (step && changeAudit(() => ({ step: secrets.redact(step) }))),
    onLost(account, why) {
      if (lost.has(account.label)) return;
      lost.set(account.label, why);
      run.drop(account);
      void updateAccount(saved.get(account)?.id ?? '', (now) => ({ ...now, problem: why }));
      void changeAudit((now) => ({ lost: [...now.lost, { account: account.label, why }] }));
    },
  };

  async function walk(): Promise<Pick<AuditState, 'status' | 'problem' | 'notes'>> {
    try {
      const { everyone, notes } = await exploration.walk(audit);
      // The walk takes some failures for those of one page, and may come to its end after a stop.
      await pace.goOn();
      const seen = everyone.filter(({ account }) => !lost.has(account.label));
      return {
        status: 'done',
        notes: [...notes, ...seen.flatMap(({ account, scans }) => scanNotes(account, scans, 'you'))],
      };
    } catch (error) {
      const ending = pace.ending() ?? { problem: messageOf(error) };
      const notes = [UNFINISHED, ...exploration.notesSoFar()];
      return { status: ending.problem ? 'failed' : 'stopped', ...ending, notes };
    }
  }

  async function walkAndKeep(): Promise<void> {
    const awake = setInterval(() => void chrome.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
    let end = secrets.redact(await walk());
    try {
      await sessions.close();
      await keepRenewed(planned);
      const problems = [
        end.problem ?? [],
        ...[...lost.values()].map((why) => `${why} Nothing that it was shown counts.`),
      ];
      await run.finish([...problems.flat(), ...end.notes], end.status === 'done');
    } catch (error) {
      end = { ...end, status: 'failed', problem: messageOf(error) };
    }
    clearInterval(awake);
    running = undefined;
    await changeAudit(() => end);
  }

  running = { pace, sessions };
  await states.set(ONLY, {
    siteId: home.id,
    runId: run.id,
    status: 'running',
    writes: settings.writes,
    lost: [],
    notes: [],
  });
  notifyPanels();
  void walkAndKeep();
}
