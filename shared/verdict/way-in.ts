import { isWithin } from '@/shared/page/address';
import { leadsToPage } from '@/shared/page/page-kind';
import type { SeenControl } from '@/shared/page/types';
import { entryOf } from '@/shared/util/entry-of';
import { remembered } from '@/shared/util/remembered';
import type { CheckedPage } from './cross-check';
import type { ControlResult } from './types';

// An audit opens each page by its address, also where the role is rightly shown no link to it.

const withheldByPage = new WeakMap<CheckedPage, string[]>();

type Visited = CheckedPage & { isRefused: boolean };

/** The targets of the links that a page keeps from the role, unless the catalog promises them. */
function withheldLinks({ results, reference }: CheckedPage): string[] {
  const keys = new Set(results.flatMap(({ key, ui, catalog }) => (ui === 'absent' && catalog !== 'allow' ? key : [])));
  return (
    reference?.controls.flatMap((each) => (each.href && leadsToPage(each) && keys.has(each.key) ? each.href : [])) ?? []
  );
}

/**
 * Tells whether an offered control is harmless and in a part of the app to which no link leads the role. It is harmless
 * where the server refuses it, or where it only leads back to that part's own page, as a breadcrumb does.
 */
export function createWayInTest(all: readonly Visited[]): (result: ControlResult, on: CheckedPage) => boolean {
  let withheld: string[] | undefined;

  const hasWayInto = remembered((part: string): boolean => {
    const leadsIn = ({ href, instances }: SeenControl): boolean =>
      href !== undefined && isWithin(href, part) && instances.some(({ state }) => state === 'offered');
    const outside = all.filter(({ page, isOwn, isRefused }) => isOwn && !isRefused && !isWithin(page.url, part));
    return !outside.length || outside.some(({ page }) => page.controls.some(leadsIn));
  });

  return ({ key, ui, backend, bindingId }, { page }) => {
    if (ui !== 'offered' || bindingId) return false;
    const { href } = page.controls.find((control) => control.key === key) ?? {};
    const leadsBack = href !== undefined && isWithin(page.url, href) && !isWithin(href, page.url);
    if (backend !== 'refused' && !leadsBack) return false;
    withheld ??= [...new Set(all.flatMap((page) => entryOf(withheldByPage, page, () => withheldLinks(page))))];
    return withheld.some(
      (part) => isWithin(page.url, part) && (backend === 'refused' || isWithin(href ?? '', part)) && !hasWayInto(part),
    );
  };
}
