import { lookId, NAVIGATION, seenPageId } from '@/shared/page/seen';
import type { SeenControl } from '@/shared/page/types';
import type { SeenByRole, SeenPage } from '@/shared/profile/seen-schema';
import { entryOf } from '@/shared/util/entry-of';
import type { CheckedPage } from './cross-check';
import { identityOf, type PageControl, type RowSide } from './page-side';

interface Looks {
  withheld: string[];
  /** Each look that was offered in some row, and whether it is worth keeping. */
  offered: [id: string, isBound: boolean][];
}

type PageLooks = Record<'page' | 'navigation', Looks>;

/** The role has another control for the same capability. That stops a finding, and it still lacks this one. */
const isWithheld = ({ ui, unsure }: RowSide): boolean =>
  ui === 'absent' || ui === 'disabled' || unsure?.code === 'same-capability';

/** No list is paged at this length, so what the role's lacks is not on a later page. */
const FEW_ROWS = 4;

function looksOf(sides: readonly PageControl[]): PageLooks {
  const looks: PageLooks = { page: { withheld: [], offered: [] }, navigation: { withheld: [], offered: [] } };
  const isOffered = ({ rows }: PageControl): boolean => rows.some(({ ui }) => ui === 'offered');
  const had = new Set(
    sides.filter(isOffered).flatMap(({ control }) => [identityOf(control), control.href ?? []].flat()),
  );
  // A note such as "Ann is editing" can stand first in the role's row, which then has another label than the admin's.
  const inRows = sides.filter((side) => isOffered(side) && side.rows[0]?.row).map(({ control }) => control.name);
  const isUnheardOf = ({ row = '' }: { row?: string }): boolean => !inRows.some((name) => name.includes(row));
  for (const side of sides) {
    const { control, rows } = side;
    // The control of an item that the role was not shown counts only where the role has nothing like it.
    const doubt = had.has(identityOf(control)) || had.has(control.href ?? '\n') ? undefined : rows[0]?.unsure?.code;
    const { withheld, offered } = looks[control.navigation ? 'navigation' : 'page'];
    // A link that is named by its row has the first row's name here.
    const idOf = (each: SeenControl, inRow?: string): string => lookId({ ...each, row: each.instances[0]?.row }, inRow);
    const lacking = rows.filter(isWithheld);
    if (isOffered(side)) offered.push([idOf(control), Boolean(control.bound)]);
    else if (lacking.length || doubt === 'other-items') withheld.push(idOf(control));
    // Row actions may depend on who owns the row, here or on another page of the kind.
    const lacksRows = doubt === 'no-rows' && control.instances.length <= FEW_ROWS;
    for (const { row } of lacksRows ? control.instances.filter(isUnheardOf) : lacking.slice(0, MOST_ROWS))
      if (row !== undefined) withheld.push(idOf(control, row));
    for (const { row, ui } of rows.slice(0, MOST_ROWS))
      if (row !== undefined && ui === 'offered') offered.push([idOf(control, row), false]);
  }
  return looks;
}

const MOST_ROWS = 50;
const known = new WeakMap<readonly PageControl[], PageLooks>();

function joined(visits: { at: number; refused: boolean; looks: Looks }[]): SeenPage {
  const offered = new Map(visits.flatMap(({ looks }) => looks.offered));
  const refused = visits.every((visit) => visit.refused);
  return {
    date: new Date(Math.max(...visits.map(({ at }) => at))).toISOString().slice(0, 10),
    ...(refused && { refused }),
    withheld: [...new Set(visits.flatMap(({ looks }) => looks.withheld))].filter((id) => !offered.has(id)).sort(),
    offered: [...offered].flatMap(([id, isBound]) => (isBound || refused ? id : [])).sort(),
  };
}

/** A page's toolbar can pass for the site's navigation. What the role has there on some pages only is kept by page. */
function withPartialNavigation(all: readonly PageLooks[]): (looks: PageLooks) => Looks {
  const withheld = new Set(all.flatMap(({ navigation }) => navigation.withheld));
  const partial = new Set(
    all.flatMap(({ navigation }) => navigation.offered.flatMap(([id]) => (withheld.has(id) ? id : []))),
  );
  return ({ page, navigation }) => ({
    withheld: [...page.withheld, ...navigation.withheld.filter((id) => partial.has(id))],
    offered: [...page.offered, ...navigation.offered.filter(([id]) => partial.has(id))],
  });
}

/** What a role was given, by kind of page. A control that one page of a kind offered is not withheld on that kind. */
export function givenTo(pages: readonly CheckedPage[]): SeenByRole[string] {
  const visits = pages.flatMap(({ page, given }) =>
    given && page.narrowedTo === undefined
      ? { ...given, url: page.url, looks: entryOf(known, given.sides, () => looksOf(given.sides)) }
      : [],
  );
  const onPage = withPartialNavigation(visits.map(({ looks }) => looks));
  const kinds = new Map<string, Parameters<typeof joined>[0]>();
  for (const { url, at, refused, sides, looks } of visits) {
    entryOf(kinds, seenPageId(url), () => []).push({ at, refused, looks: onPage(looks) });
    if (sides.length) entryOf(kinds, NAVIGATION, () => []).push({ at, refused: false, looks: looks.navigation });
  }
  return Object.fromEntries([...kinds].map(([id, each]) => [id, joined(each)]));
}
