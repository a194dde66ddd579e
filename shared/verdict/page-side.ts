import type { ContentComparison } from '@/shared/evidence/page-content';
import type { Evidence } from '@/shared/evidence/types';
import { englishWordsOf } from '@/shared/language/label';
import { meaningOf } from '@/shared/language/verbs';
import { placeId, placeIds } from '@/shared/page/control-key';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { Doubt } from './doubts';
import type { PageSide } from './types';

/** What the page does with one control in one row, and why that is unknown where it is. */
export interface RowSide {
  row?: string;
  ui: PageSide;
  unsure?: Doubt;
}

export interface PageControl {
  control: SeenControl;
  rows: RowSide[];
}

/** If the admin sees at least this many controls and the role sees none, the page is still loading. */
const FULL_PAGE = 5;

/** The same control under another heading, or as another kind of element, is not absent. */
export const identityOf = (control: SeenControl): string =>
  control.bound?.id ??
  (control.name.toLowerCase() || (control.icon ?? control.mark ?? '')) +
    // A menu has an "Add new" for posts and another for users.
    (control.navigation && control.href && control.bound ? requirementOf(control) : '');
const requirementOf = (control: SeenControl): string => JSON.stringify(control.bound?.requires);

interface PageIndex extends Record<'shown' | 'offered' | 'alike' | 'requirements', Set<string>> {
  byKey: Map<string, SeenControl>;
}

function index(page: PageRecord | undefined): PageIndex {
  const controls = page?.controls ?? [];
  const instances = controls.flatMap((control) => control.instances.map((instance) => ({ control, ...instance })));
  const offered = instances.filter(({ state }) => state === 'offered');
  return {
    byKey: new Map(controls.map((control) => [control.key, control])),
    shown: new Set(instances.map(({ control, row }) => placeId(control.key, row))),
    offered: new Set(offered.map(({ control, row }) => placeId(identityOf(control), row))),
    alike: new Set(
      instances.flatMap(({ control, row }) => [placeId(identityOf(control), row), placeId(control.href ?? '\n', row)]),
    ),
    requirements: new Set(offered.map(({ control, row }) => placeId(requirementOf(control), row))),
  };
}

/**
 * A slow app can rest for a moment before it draws. Where most of a page came late, and the other account was shown some of
 * that too, it is the page itself and no passing state.
 */
function drawnLate(page: PageRecord | undefined, other: PageIndex): SeenControl[] {
  const controls = page?.controls.filter(({ openedBy }) => !openedBy) ?? [];
  const late = controls.filter(({ transient }) => transient);
  return late.length * 2 > controls.length && late.some(({ key }) => other.byKey.has(key)) ? late : [];
}

const hasSelectedRow = (page: PageRecord | undefined, { byKey }: PageIndex): boolean =>
  page?.activated?.some(({ key, row }) => row !== undefined && byKey.get(key)?.role === 'checkbox') ?? false;

/** Apps remember for each user which parts are folded. This is the admin's button of an open part that the role has left shut. */
function foldedForRole(page: PageRecord, reference: PageRecord | undefined, role: PageIndex): SeenControl | undefined {
  return reference?.controls.find(
    ({ key, startsOpen }) =>
      startsOpen && role.byKey.get(key)?.startsOpen === false && !page.opened.some((each) => each.key === key),
  );
}

/** The buttons of the site's frame that only this account has, and whose names say nothing of a capability or an action. */
const ownButtons = (page: PageRecord | undefined, other: PageIndex): SeenControl[] =>
  page?.controls.filter(
    ({ key, role, navigation, name, href, bound, suggested, popup }) =>
      role === 'button' &&
      navigation &&
      name &&
      !(href ?? popup ?? bound ?? suggested) &&
      !other.byKey.has(key) &&
      !meaningOf(englishWordsOf(name)[0]),
  ) ?? [];

/** The button of the account's menu bears the user's name, so each account has one that the other lacks. */
function accountButton(admins: SeenControl[], roles: SeenControl[]): SeenControl | undefined {
  const [only, another] = admins.filter(({ bar, section }) =>
    roles.some((each) => each.bar === bar && each.section === section),
  );
  return another ? undefined : only;
}

/**
 * The page's side of each control that the role or the admin was shown. A control counts as withheld only where
 * nothing but the role explains it.
 */
export function pageSides(
  page: PageRecord,
  reference: PageRecord | undefined,
  expected: readonly SeenControl[],
  { load, content }: { load?: Evidence; content?: ContentComparison },
): PageControl[] {
  const role = index(page);
  const admin = index(reference);
  const late = new Set([...drawnLate(page, admin), ...drawnLate(reference, role)]);
  const lacksSelection = hasSelectedRow(reference, admin) && !hasSelectedRow(page, role);
  const folded = foldedForRole(page, reference, role);
  const namedForAccount = accountButton(ownButtons(reference, role), ownButtons(page, admin));
  const opened = placeIds(page.opened);
  // The record keeps what was clicked on an earlier load, and what that revealed.
  const clicked = new Set([...page.opened, ...(page.activated ?? [])].map(({ key }) => key));
  const isBlank =
    !page.controls.length ||
    (!page.heading && page.controls.every(({ key, openedBy }) => openedBy ?? clicked.has(key)));
  const rows = new Set(page.rows.filter(({ gone }) => !gone).map(({ label }) => label));

  const barOf = ({ bar = '', section }: SeenControl): string => `${bar} ${section}`;
  const drawnBars = new Set(
    page.controls.filter(({ key, navigation }) => navigation && admin.byKey.has(key)).map(barOf),
  );
  const sections = new Set(page.controls.map(({ section }) => section));
  const adminSections = new Set(reference?.controls.map(({ section }) => section));
  const names = new Set(page.controls.map(identityOf));
  const hasFailedData = load?.data?.some((request) => request.class !== 'allowed');
  const isOtherPage =
    page.heading !== reference?.heading &&
    content &&
    !content.sharesContent &&
    (content.newLines.length > 0 || hasFailedData);
  const showsOtherContent = page.blocked || load?.class === 'refused' || content?.notice || isOtherPage;

  /** A lone card is not known for a row. It gives itself away where the role has other items or a note in its place. */
  function mayBeOfAnItem({ section, navigation, popup }: SeenControl): boolean {
    if (navigation || popup || !section || section === reference?.heading || sections.has(section)) return false;
    return (
      Boolean(content?.newLines.length) ||
      [...sections].some((each) => each !== page.heading && !adminSections.has(each))
    );
  }

  function whyNotWithheld(control: SeenControl, row: string | undefined): Doubt | undefined {
    if (!page.settled) return { code: 'loading' };
    if (load?.incomplete) return { code: 'broke-down' };
    // A single-page app can stay blank for seconds with no request open.
    if (isBlank && !page.blocked && admin.byKey.size >= FULL_PAGE) return { code: 'blank' };
    if (control.bound?.stateful || (control.transient && !late.has(control))) return { code: 'stateful' };
    if (admin.offered.has(placeId(identityOf(control), row))) return undefined;
    if (admin.shown.has(placeId(control.key, row))) return { code: 'off-for-admin' };
    return control.bound?.expected ? undefined : { code: 'no-reference' };
  }

  function whyNotDisabled(control: SeenControl, row: string | undefined): Doubt | undefined {
    const mayBeAsleep = lacksSelection && row === undefined && admin.byKey.get(control.key)?.wakes;
    return whyNotWithheld(control, row) ?? (mayBeAsleep ? { code: 'nothing-selected' } : undefined);
  }

  function whyNotAbsent(control: SeenControl, row: string | undefined, depth = 0): Doubt | undefined {
    const { openedBy, bound, popup } = control;
    const unsure = whyNotWithheld(control, row);
    if (unsure) return unsure;
    // An app that refuses a page inside its own frame still draws the navigation around it.
    if (showsOtherContent && !(control.navigation && drawnBars.has(barOf(control)))) return { code: 'other-content' };
    if (bound?.id && page.untested?.includes(bound.id)) return { code: 'new-selector' };
    if (control === namedForAccount) return { code: 'named-for-account' };
    if (row === undefined && mayBeOfAnItem(control)) return { code: 'other-items' };
    if (folded && (control.navigation || !folded.navigation)) return { code: 'folded', name: folded.name };
    const isElsewhere =
      (row === undefined ? names.has(identityOf(control)) : role.alike.has(placeId(identityOf(control), row))) ||
      (control.href && !bound && role.alike.has(placeId(control.href, row)));
    if (isElsewhere) return { code: 'like-it-elsewhere' };
    // Toggles such as Watch and Unwatch differ by user, and their names bind them to the same capability.
    if (bound && !bound.id && role.requirements.has(placeId(requirementOf(control), row))) {
      return { code: 'same-capability' };
    }
    if (!openedBy) return popup && !control.onHover && !bound?.expected ? { code: 'closed-popup', popup } : undefined;
    if (opened.has(placeId(openedBy, row)) || opened.has(placeId(openedBy, undefined))) return undefined;
    const opener = admin.byKey.get(openedBy);
    const openerIsWithheld =
      opener &&
      popup === 'menu' &&
      depth < 5 &&
      (role.shown.has(placeId(openedBy, row))
        ? !role.offered.has(placeId(identityOf(opener), row)) && !whyNotWithheld(opener, row)
        : !whyNotAbsent(opener, row, depth + 1));
    return openerIsWithheld ? undefined : { code: 'closed-opener', name: opener?.name };
  }

  const side = (row: string | undefined, ui: PageSide, unsure: Doubt | undefined): RowSide =>
    unsure ? { row, ui: 'unknown', unsure } : { row, ui };

  const boundIds = new Set([...page.controls, ...(reference?.controls ?? [])].map(({ bound }) => bound?.id));
  const missing = [
    ...(reference?.controls ?? []).filter(({ key }) => !role.byKey.has(key)),
    ...expected.filter(({ bound }) => !boundIds.has(bound?.id)),
  ];
  return [...page.controls, ...missing].map((control) => {
    const own = role.byKey.get(control.key);
    const admins = own ? admin.byKey.get(control.key) : control;
    const shown = (own?.instances ?? []).map(({ row, state }) =>
      side(row, state, state === 'disabled' ? whyNotDisabled(control, row) : undefined),
    );
    const absent = (admins?.instances ?? [])
      .filter(({ row }) => !role.shown.has(placeId(control.key, row)) && (row === undefined ? !own : rows.has(row)))
      .map(({ row }) => side(row, 'absent', whyNotAbsent(admins ?? control, row)));
    const sides = [...shown, ...absent];
    return {
      control,
      rows: sides.length ? sides : [side(undefined, 'unknown', { code: 'no-rows' })],
    };
  });
}

/** Rows that are decided alike are one control, and one row that offers it is enough. */
export function combineRows(rows: readonly RowSide[]): RowSide {
  for (const ui of ['offered', 'disabled', 'absent'] as const) {
    const found = rows.find((side) => side.ui === ui);
    if (found) return found;
  }
  return rows[0] ?? { ui: 'unknown' };
}
