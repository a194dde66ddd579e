import type { Site } from '@/shared/account/site';
import type { Documents } from '@/shared/binding/identify';
import { profileFor } from '@/shared/profile/invented';
import type { Entry } from '@/shared/record/entries';
import { ownerOfRole } from '@/shared/record/merge';
import { judgedRun } from '@/shared/report/run/judged-run';
import { personaOfRole, withSite } from '@/shared/report/run/run';
import type { Run } from '@/shared/report/run/schema';
import { entryOf } from '@/shared/util/entry-of';
import { createJudge, type Judge, type Judgement } from '@/shared/verdict/judge';
import { getCatalog, getProfile } from '../library/store';
import { notifyPanels } from '../panels';
import { createRecordStore } from '../record/store';
import { documentsOf } from '../site-documents';
import { getSite } from '../sites';

/** What runs have seen. Unlike a site's record, it lasts until its run is deleted. */
export const runRecords = createRecordStore('rolelens-run-records', () => notifyPanels());

interface Held extends Documents {
  /** By role. */
  judges: Map<string, Judge>;
}

const held = new Map<string, Held>();
/** By run: when its record or its documents last changed, as far as this worker knows. */
const changes = new Map<string, number>();

export const revisionOf = (run: Run): number => run.revision + (changes.get(run.id) ?? 0);

export function markChanged(runId: string): void {
  changes.set(runId, Math.max(Date.now(), (changes.get(runId) ?? 0) + 1));
}

export async function addToRun(runId: string, entries: readonly Entry[]): Promise<void> {
  const taken = await runRecords.add(runId, entries);
  if (!taken.length) return;
  for (const judge of held.get(runId)?.judges.values() ?? []) judge.add(taken);
  markChanged(runId);
  notifyPanels();
}

/** With `roles`, only their part of it. */
export async function forgetRecordOf(runId: string, roles?: string): Promise<void> {
  held.delete(runId);
  await runRecords.clear(runId, roles && ownerOfRole(roles));
}

/** The site's present documents. Where the site or its catalog is gone, those that the run was last recorded with. */
async function documentsOfRun(run: Run): Promise<Documents & { site?: Site }> {
  const site = await getSite(run.site);
  const present = site && (await documentsOf(site));
  if (present?.catalog || (present && !run.catalog)) return { ...present, site };
  const catalog = run.catalog?.id ? await getCatalog(run.catalog.id) : undefined;
  const profile = run.profileId ? await getProfile(run.profileId) : undefined;
  return { catalog, profile: profile && profileFor(profile, site ?? { origin: run.site }) };
}

/** A run with its verdicts as they are now. */
export async function judged(run: Run): Promise<Run> {
  const revision = revisionOf(run);
  const entries = await runRecords.read(run.id);
  const { catalog, profile, site } = entries.length ? await documentsOfRun(run) : ({} as Documents & { site?: Site });
  const before = held.get(run.id);
  const { judges } =
    before && before.catalog === catalog && before.profile === profile ? before : { judges: new Map<string, Judge>() };
  // Only the run that is being looked at keeps its judges.
  held.clear();
  held.set(run.id, { catalog, profile, judges });
  const current = await runRecords.read(run.id);

  function judge(role?: Run['roles'][number]): Judgement {
    const made = entryOf(judges, JSON.stringify(role ?? ''), () => {
      const fresh = createJudge({ catalog, profile, persona: role && personaOfRole(role, catalog) });
      fresh.add(current);
      return fresh;
    });
    return made.judge();
  }

  const cited = site ? withSite(run, site, catalog) : run;
  const lost =
    entries.length > 0 && run.catalog && !catalog
      ? [`The catalog ${run.catalog.name} is no longer in the library, so nothing is compared with it.`]
      : [];
  return { ...judgedRun(cited, { catalog, entries: current, judge }), revision, notes: [...run.notes, ...lost] };
}
