import type { Observed } from '@/shared/explore/visit/observe';
import type { AuditPage, AuditSite } from '@/shared/explore/visit/plan';
import type { Scan } from '@/shared/explore/visit/scan';
import { redactUrl } from '@/shared/http/redact';
import { pageAddress } from '@/shared/page/address';
import { pathOf } from '@/shared/page/page-url';
import type { Entry } from '@/shared/record/entries';
import { listResults } from '@/shared/report/list-results';
import { entryOf } from '@/shared/util/entry-of';
import { judgeRecord } from '@/shared/verdict/judge';
import type { ControlResult } from '@/shared/verdict/types';

interface Place {
  path: string;
  /** The page of the plan that led there. */
  planned?: AuditPage;
}

export interface PlacedResult extends Place {
  id: string;
  result: ControlResult;
}

/** Lists a page under the plan's path, unless a redirect for this role or an `open` click led somewhere else. */
function placesOf(scans: readonly Scan[], adminScans: readonly Scan[]): Map<string, Place> {
  const placesIn = (some: readonly Scan[]): [string, Place][] =>
    some.flatMap(({ planned, records }) => {
      const meant = adminScans.find((scan) => scan.planned === planned)?.records[0] ?? records[0];
      return records.map((page): [string, Place] => {
        const named =
          page.pattern === meant?.pattern ? planned : some.find((scan) => scan.planned.url === page.url)?.planned;
        return [pageAddress(page.url), { planned: named ?? planned, path: redactUrl(named?.path ?? pathOf(page.url)) }];
      });
    });
  const own = placesIn(scans);
  // Finding ids depend on this order: first the pages that only the reference was shown.
  const places = new Map(placesIn(adminScans).filter(([address]) => !own.some(([each]) => each === address)));
  for (const [address, place] of own) entryOf(places, address, () => place);
  return places;
}

/** `variant` keeps the ids of two accounts with the same roles apart. */
export function resultsOf(
  { catalog, profile }: AuditSite,
  { account, scans, entries }: Observed,
  admin: { scans: readonly Scan[]; entries: readonly Entry[] },
  variant: string,
): PlacedResult[] {
  const { pages, unplaced } = judgeRecord([...admin.entries, ...entries], {
    catalog,
    profile,
    persona: account.persona,
  });
  const places = placesOf(scans, admin.scans);
  const placeOf = ({ pageUrl }: ControlResult): Place =>
    places.get(pageAddress(pageUrl)) ?? [...places.values()].at(-1) ?? { path: '' };
  // A page that the app passed through on its way is in the record too, and is no page of the plan.
  const planned = [...places.keys()].flatMap((address) =>
    pages.filter(({ page }) => pageAddress(page.url) === address),
  );

  // Two pages of the plan can share a pattern, and each is still listed.
  const firstPaths = new Map<string, string>();
  function variantOf(result: ControlResult): string {
    const { path } = placeOf(result);
    return variant + (entryOf(firstPaths, result.page, () => path) === path ? '' : path);
  }

  return [...listResults({ pages: planned, unplaced }, variantOf)].map(([id, result]) => ({
    id,
    result,
    ...placeOf(result),
  }));
}
