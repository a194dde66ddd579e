import { addressSigns } from '@/shared/binding/address-signs';
import { leaksOf, type Leak } from '@/shared/evidence/leaks';
import type { RecordEvidence } from '@/shared/evidence/record-evidence';
import type { RecordPages } from '@/shared/evidence/record-pages';
import type { RecordReads } from '@/shared/evidence/record-reads';
import { meaningOf } from '@/shared/language/verbs';
import { addressOf } from '@/shared/page/address';
import { kindOfPage } from '@/shared/page/page-kind';
import type { PageRecord } from '@/shared/page/types';
import type { Dependencies } from '@/shared/util/dependencies';
import type { Sources } from './control-results';
import type { CheckedPage } from './cross-check';
import { resultOfLeak, withLeak } from './leak-results';
import type { ControlResult } from './types';

/** Adds to a checked page what comparing the accounts' replies shows. */
export function createWithheldData(
  reads: RecordReads,
  pages: RecordPages,
  loadOf: RecordEvidence['loadOf'],
  { memo }: Dependencies,
): (sources: Sources, checked: CheckedPage) => CheckedPage {
  /** A list that has this item for the admin and not for the role, though the role is served the list. */
  function listWithout(address: string): PageRecord | undefined {
    if (reads.isLinkedForRole(address)) return undefined;
    for (const [at, row] of reads.adminsLinking(address)) {
      const [list, adminList] = [pages.own(at)[0]?.page, pages.admins(at)[0]?.page];
      const load = loadOf(at);
      if (!list?.settled || list.blocked || !adminList || load?.class === 'refused' || load?.incomplete) continue;
      const hasId = /\*\?|=\*/.test(kindOfPage(address));
      const isItem = row !== '' || (hasId && meaningOf(addressSigns(address).verb) !== 'create');
      // The role has the item's row, and lacks only this link of it.
      const hasRow = list.rows.some(({ label }) => label === row);
      if (isItem && !hasRow && kindOfPage(at) !== kindOfPage(address)) return adminList;
    }
    return undefined;
  }

  const leaksAt = memo((address: string): Leak[] => {
    if (!reads.valuesOn('admin', address).length) return [];
    const [adminPage, load] = [pages.admins(address)[0]?.page, loadOf(address)];
    if (!adminPage || adminPage.blocked || !load || load.void) return [];
    return leaksOf(reads, { adminPage, load, page: pages.own(address)[0]?.page }, listWithout(address));
  });

  /** The refusal of a page is what its links and buttons were judged by. */
  function besideLeak(result: ControlResult): ControlResult {
    const load = result.evidence.find((each) => each.pageLoad && each.class === 'refused');
    const leak = load && leaksAt(addressOf(load.request.url)).find(({ kind }) => kind === 'page');
    return leak ? withLeak(result, leak) : result;
  }

  return (sources, checked) => {
    const address = addressOf(checked.page.url);
    const page = pages.admins(address)[0]?.page ?? checked.page;
    const own = leaksAt(address).flatMap((leak) => resultOfLeak(sources, page, leak));
    return { ...checked, hasLeaks: own.length > 0, results: [...checked.results.map(besideLeak), ...own] };
  };
}
