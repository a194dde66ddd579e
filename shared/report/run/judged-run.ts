import type { Catalog } from '@/shared/catalog/schema';
import type { Entry } from '@/shared/record/entries';
import { ownerOf, ownerOfRole } from '@/shared/record/merge';
import { entryOf } from '@/shared/util/entry-of';
import { createConfirmer } from '@/shared/verdict/confirm-bindings';
import type { Judgement } from '@/shared/verdict/judge';
import { isFinding, type ControlResult } from '@/shared/verdict/types';
import { isBackendSeenAgain } from '../basis';
import { unseenCapabilities } from '../build-report';
import { isWorse, revisitIn } from '../compare';
import { listResults } from '../list-results';
import { triesOf } from '../plan/selectors';
import { reportControl } from '../report-control';
import type { ReportControl } from '../schema';
import type { Run } from './schema';
import { visitsOf, walkOf } from './walk';

/** A run's record, and what the judge makes of it. */
export interface RunSources {
  catalog?: Catalog;
  entries: readonly Entry[];
  /** With no role, gives the admin's pages. */
  judge: (role?: Run['roles'][number]) => Judgement;
}

const converted = new WeakMap<ControlResult, ReportControl>();

/** Verdicts that came with no record stay until the run has seen their control again, by the rule for baselines. */
function withEarlier(judged: ReportControl[], earlier: readonly ReportControl[]): ReportControl[] {
  if (!earlier.length) return judged;
  const revisit = revisitIn(judged);
  const controls = new Map(judged.map((control) => [control.id, control]));
  const kept: ReportControl[] = [];
  for (const before of earlier) {
    const { now, isFixed } = revisit(before);
    const isAsGrave = now && isFinding(now.verdict) && !isWorse(before, now);
    const isRenewed = isFinding(before.verdict)
      ? isFixed || isAsGrave || (now && isFinding(now.verdict) && isBackendSeenAgain(now, before))
      : now;
    if (!isRenewed) kept.push(before);
    if (!isRenewed && now) controls.delete(now.id);
    else if (now && isAsGrave && before.accepted && !isWorse(now, before))
      controls.set(now.id, { ...now, accepted: before.accepted });
  }
  return [...kept, ...controls.values()];
}

/** An acceptance holds until the finding gets more severe. */
function withAccepted(control: ReportControl, accepted: Run['accepted']): ReportControl {
  const { reason, at = '', severity } = accepted[control.id] ?? {};
  const holds = reason && isFinding(control.verdict) && !isWorse(control, { ...control, severity });
  return holds ? { ...control, accepted: { reason, at } } : control;
}

/** A run with the verdicts that its record has under the present catalog and profile. */
export function judgedRun(run: Run, { catalog, entries, judge }: RunSources): Run {
  const walk = walkOf(
    run.walk,
    judge().pages.map(({ page }) => page),
  );
  const signedIn = new Set(entries.filter(({ kind, account }) => kind === 'page' && !account.narrowed).map(ownerOf));
  const judged = run.roles.map((role) => {
    const judgement = judge(role);
    const own = judgement.pages.filter(({ isOwn }) => isOwn);
    return { role, results: listResults(judgement), visits: visitsOf(run.visits, role.role, walk, own) };
  });
  const alone = judged.flatMap((each) => [...each.results.values()]);
  const results = alone.map(createConfirmer(alone));
  const controls = results.map((result) => entryOf(converted, result, () => reportControl(result)));
  const unseen = unseenCapabilities(catalog, results);
  const hasEarlier = run.controls.length > 0;
  return {
    ...run,
    walk,
    visits: judged.flatMap(({ visits }) => visits),
    roles: run.roles.map((role) => ({
      ...role,
      signedIn: signedIn.has(ownerOfRole(role.role)) || run.visits.some((visit) => visit.role === role.role),
    })),
    tries: triesOf(entries, results),
    controls: withEarlier(controls, run.controls).map((control) => withAccepted(control, run.accepted)),
    unseenCapabilities: hasEarlier
      ? run.unseenCapabilities.filter((name) => !results.length || unseen.includes(name))
      : unseen,
  };
}
