import type { AuditRecord, RecordedAccount, Visited } from '@/shared/explore/audit-record';
import { redactUrl } from '@/shared/http/redact';
import { pageAddress } from '@/shared/page/address';
import { pathOf } from '@/shared/page/page-url';
import { listResults } from '@/shared/report/list-results';
import { entryOf } from '@/shared/util/entry-of';
import { createConfirmer } from '@/shared/verdict/confirm-bindings';
import { judgeRecord } from '@/shared/verdict/judge';
import type { ControlResult } from '@/shared/verdict/types';

interface Place {
  path: string;
  /** The index of the audit's page that led there. */
  page?: number;
}

export interface PlacedResult extends Place {
  id: string;
  result: ControlResult;
}

/** Lists a page under the plan's path, unless a redirect for this role or an `open` click led somewhere else. */
function placesOf(
  pages: AuditRecord['pages'],
  visits: readonly Visited[],
  admins: readonly Visited[],
): Map<string, Place> {
  const placesIn = (some: readonly Visited[]): [string, Place][] =>
    some.flatMap(({ page, shown }) => {
      const meant = admins.find((visit) => visit.page === page)?.shown[0] ?? shown[0];
      return shown.map(({ url, pattern }): [string, Place] => {
        const named = pattern === meant?.pattern ? page : some.find((visit) => pages[visit.page]?.url === url)?.page;
        return [pageAddress(url), { page: named ?? page, path: redactUrl(pages[named ?? -1]?.path ?? pathOf(url)) }];
      });
    });
  const own = placesIn(visits);
  // Finding ids depend on this order: first the pages that only the reference was shown.
  const places = new Map(placesIn(admins).filter(([address]) => !own.some(([each]) => each === address)));
  for (const [address, place] of own) entryOf(places, address, () => place);
  return places;
}

function resultsOf(record: AuditRecord, account: RecordedAccount): PlacedResult[] {
  const { site, reference, accounts } = record;
  const { persona, visits, entries } = account;
  const basis = { catalog: site.catalog, profile: site.profile, persona };
  const { pages, unplaced } = judgeRecord([...(reference?.entries ?? []), ...entries], basis);
  const places = placesOf(record.pages, visits, reference?.visits ?? []);
  // This keeps the ids of two accounts with the same roles apart.
  const twins = accounts.slice(0, accounts.indexOf(account)).filter(({ label }) => label === account.label).length;
  const variant = twins ? String(twins) : '';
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

/** Each account's results, with the bindings that the other accounts confirm. */
export function resultsOfAll(record: AuditRecord): { account: RecordedAccount; results: PlacedResult[] }[] {
  const alone = record.accounts.map((account) => ({ account, results: resultsOf(record, account) }));
  const confirm = createConfirmer(alone.flatMap(({ results }) => results.map(({ result }) => result)));
  return alone.map(({ account, results }) => ({
    account,
    results: results.map((placed) => ({ ...placed, result: confirm(placed.result) })),
  }));
}
