import type { SeenControl } from '@/shared/page/types';
import { deletes } from './caution';
import type { FoundPage } from './map-site';
import { replayWrites, skipLateWrites, type Replaying } from './replay-writes';
import { goOnWithout, makeTries, recordsOf, type Audit, type Observed } from './visit/observe';
import type { AuditPage } from './visit/plan';

/** Whether the account's visit showed the control. Its key may differ where the role's page has other headings. */
const wasShown = ({ scans }: Observed, page: FoundPage, { key, name, role }: SeenControl): boolean =>
  scans
    .filter(({ planned }) => planned.url === page.url)
    .flatMap(({ records }) => records.flatMap(({ controls }) => controls))
    .some((each) => each.key === key || (each.name === name && (each.role === role || Boolean(name))));

const countOffered = (observed: Observed): number =>
  recordsOf([observed])
    .flatMap(({ controls }) => controls)
    .filter(({ instances }) => instances.some(({ state }) => state === 'offered')).length;

/**
 * Each role uses the controls that made the admin's pages write, or sends the admin's write where it has none. Deletes come
 * last. A role that may delete takes the item from the rest, so those that are likely to be refused go before it.
 */
export async function writeAsRoles(
  audit: Audit,
  pages: readonly FoundPage[],
  [admin, ...tested]: readonly Observed[],
  replaying: Replaying,
): Promise<void> {
  const adminPages = recordsOf(admin ? [admin] : []);
  const weakestFirst = tested.toSorted((one, other) => countOffered(one) - countOffered(other));
  for (const isDeleting of [false, true]) {
    const isDue = ({ control }: { control: SeenControl }): boolean => deletes(control) === isDeleting;
    const dropped = pages.flatMap((page) => page.writes?.filter(isDue).map((write) => ({ ...write, page })) ?? []);
    const replay = (observed: Observed, isShown: boolean): Promise<void> => {
      const due = dropped.filter(({ page, control }) => wasShown(observed, page, control) === isShown);
      return replayWrites(audit, observed, due, replaying);
    };

    if (isDeleting) for (const observed of weakestFirst) await replay(observed, false);
    for (const observed of weakestFirst) {
      const round = pages.map((page) => {
        const tries = page.tries?.filter((each) => isDue(each) && wasShown(observed, page, each.control));
        return { ...page, try: tries?.map(({ steps }) => steps) };
      });
      const onLate = ({ path }: AuditPage): void => skipLateWrites(replaying, path);
      await makeTries({ ...audit, plan: { ...audit.plan, pages: round } }, observed, adminPages, onLate).catch(
        (error: unknown) => goOnWithout(audit, observed.account, error),
      );
      if (!isDeleting) await replay(observed, false);
      await replay(observed, true);
    }
  }
}
