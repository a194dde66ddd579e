import { pictureKey, type FindingPictures } from '@/shared/explore/audit-record';
import type { Audit, Observed } from '@/shared/explore/visit/observe';
import { photograph, type Shot, type Taken } from '@/shared/explore/visit/pictures';
import type { AuditAccount, AuditPage } from '@/shared/explore/visit/plan';
import { reportControl } from '@/shared/report/report-control';
import { groupFindings } from '@/shared/report/same-fault';
import { isFinding, NO_CONTROL, type ControlResult } from '@/shared/verdict/types';
import type { PlacedResult } from './account-results';

const isShown = ({ ui }: ControlResult): boolean => ui === 'offered' || ui === 'disabled';

const controlOf = ({ key, rows, controlRole }: ControlResult): Shot['control'] =>
  controlRole === NO_CONTROL ? undefined : { key, row: rows[0] };

/** The pictures of one account's findings, by `pictureKey`. Findings with one cause are shown once, and get one pair of views. */
export async function findingPictures(
  { plan: { reference }, sessions }: Audit,
  pages: readonly AuditPage[],
  { account, attempts }: Observed,
  results: readonly PlacedResult[],
): Promise<Record<string, FindingPictures>> {
  const findings = results.filter(({ result }) => isFinding(result.verdict));
  const groups = groupFindings(findings.map(({ id, result }) => ({ ...reportControl(result), id })));
  const hasViews = new Set(reference ? groups.map(({ finding }) => finding.id) : []);
  const pictures: Record<string, FindingPictures> = {};

  for (const [at, planned] of pages.entries()) {
    const here = findings.filter(({ page }) => page === at);
    // Taken before a try, which may have removed the control.
    const earlyOf = ({ key }: ControlResult): string | undefined =>
      attempts.find((each) => each.planned.url === planned.url && each.control.key === key)?.picture;

    async function takeAs(
      viewer: AuditAccount | undefined,
      shotOf: (finding: PlacedResult) => Shot | undefined,
    ): Promise<Map<string, Taken>> {
      const shots = new Map<string, Shot>();
      for (const finding of here) {
        const shot = shotOf(finding);
        if (shot?.wants.view || (shot?.wants.close && shot.control)) shots.set(finding.id, shot);
      }
      if (!viewer || !shots.size) return new Map();
      // The findings stand without their pictures.
      return sessions.with(viewer, (session) => photograph(session, planned, shots)).catch(() => new Map());
    }

    // A control that the role lacks is shown as the reference sees it.
    const admins = await takeAs(reference, ({ id, result }) => ({
      control: controlOf(result),
      wants: { close: result.ui === 'absent', view: hasViews.has(id) },
    }));
    const roles = await takeAs(account, ({ id, result }) => ({
      control: isShown(result) ? controlOf(result) : undefined,
      wants: { close: !earlyOf(result), view: hasViews.has(id) },
      like: admins.get(id)?.place,
    }));
    const lacked = await takeAs(reference, ({ id }) =>
      admins.has(id) ? undefined : { wants: { close: false, view: hasViews.has(id) }, like: roles.get(id)?.place },
    );
    for (const { id, result } of here) {
      const close = earlyOf(result) ?? roles.get(id)?.close ?? admins.get(id)?.close;
      const [admin, role] = [(admins.get(id) ?? lacked.get(id))?.view, roles.get(id)?.view ?? earlyOf(result)];
      pictures[pictureKey(result)] = { close, views: admin && role ? { reference: admin, role } : undefined };
    }
  }
  return pictures;
}
