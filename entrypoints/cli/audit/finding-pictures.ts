import type { Observed } from '@/shared/explore/visit/observe';
import { photograph } from '@/shared/explore/visit/pictures';
import type { AuditPlan } from '@/shared/explore/visit/plan';
import type { SessionPool } from '@/shared/explore/visit/session';
import { isFinding } from '@/shared/verdict/types';
import type { PlacedResult } from './account-results';

/** The pictures of one account's findings, by their ids. */
export async function findingPictures(
  plan: AuditPlan,
  sessions: SessionPool,
  { account, attempts, results }: Observed & { results: PlacedResult[] },
): Promise<Map<string, string>> {
  const taken = new Map<string, string>();
  for (const planned of plan.pages) {
    const findings = results.filter((each) => each.planned === planned && isFinding(each.result.verdict));
    for (const { id, result } of findings) {
      const early = attempts.find((each) => each.planned === planned && each.control.key === result.key)?.picture;
      if (early) taken.set(id, early);
    }
    // A control that the role lacks is shown as the reference sees it.
    for (const viewer of [account, plan.reference]) {
      const sides = viewer === account ? ['offered', 'disabled'] : ['absent'];
      const left = findings.filter(({ id, result }) => !taken.has(id) && sides.includes(result.ui));
      if (!viewer || !left.length) continue;
      const wanted = new Map(left.map(({ id, result }) => [id, { key: result.key, row: result.rows[0] }]));
      // The findings stand without their pictures.
      const pictures = await sessions.with(viewer, (session) => photograph(session, planned, wanted)).catch(() => []);
      for (const [id, picture] of pictures) taken.set(id, picture);
    }
  }
  return taken;
}
