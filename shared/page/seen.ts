import type { SeenByRole, SeenPage } from '@/shared/profile/seen-schema';
import { digest } from '@/shared/util/digest';
import { pagePattern, plainText, ROW_MARK, withoutIcon } from './control-key';
import { kindOfPage } from './page-kind';
import type { ControlTraits } from './types';

// What a role was really given, as Preview shows it. It rests on how controls look, so it needs no binding and no table.

/** The site's navigation is kept once, but for what a role has on some pages only. */
export const NAVIGATION = 'navigation';

export const seenPageId = (url: string): string => digest(kindOfPage(url));

/** The same for a control in every row and on every page of its kind. With `inRow`, for that row's alone. */
export function lookId(control: ControlTraits, inRow?: string): string {
  const { role, icon, mark = '', section, navigation, href, row } = control;
  const name = plainText(withoutIcon(control), row) || (icon ?? mark);
  const isWeb = href?.startsWith('http');
  const place = navigation ? isWeb && kindOfPage(href ?? '') : plainText(section, row);
  // A link that is named by its row is known by where it leads.
  const target = isWeb && name === ROW_MARK && pagePattern(href ?? '');
  // A script may call a link a button some time after the page is drawn.
  return digest(JSON.stringify([role === 'button' ? 'link' : role, name, place || '', target || '', inRow]));
}

/** What one role was given on one page. */
export interface SeenHere {
  page?: SeenPage;
  navigation?: SeenPage;
}

export function seenHere(pages: SeenByRole[string] | undefined, url: string): SeenHere | undefined {
  const here = { page: pages?.[seenPageId(url)], navigation: pages?.[NAVIGATION] };
  return (here.page ?? here.navigation) && here;
}

export interface SeenState {
  isWithheld: boolean;
  date: string;
}

/** Gives what the role's own page did with a control of the admin's, where that is known. */
export function createSeenTest(here: SeenHere | undefined): (control: ControlTraits) => SeenState | undefined {
  const [page, navigation] = [here?.page, here?.navigation].map(
    (seen) => seen && { ...seen, withheld: new Set(seen.withheld), offered: new Set(seen.offered) },
  );
  return (control) => {
    if (!page && !control.navigation) return undefined;
    const id = lookId(control);
    const seen = control.navigation && !page?.withheld.has(id) ? navigation : page;
    if (!seen) return undefined;
    const isWithheld =
      seen.withheld.has(id) || (control.row !== undefined && seen.withheld.has(lookId(control, control.row)));
    if (isWithheld || (seen.refused && !seen.offered.has(id))) return { isWithheld: true, date: seen.date };
    return seen.offered.has(id) ? { isWithheld: false, date: seen.date } : undefined;
  };
}
