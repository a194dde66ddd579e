import { addressSigns } from '@/shared/binding/address-signs';
import { englishWordsOf } from '@/shared/language/label';
import { meaningOf } from '@/shared/language/verbs';
import { singular } from '@/shared/language/words';
import { patternOf } from '@/shared/page/control-key';
import type { SeenControl } from '@/shared/page/types';
import { entryOf } from '@/shared/util/entry-of';
import { isMissedByLook } from './confirm-bindings';
import type { CheckedPage } from './cross-check';
import { forReview, leftToAnother } from './doubts';
import { isBareLeak } from './leak-results';
import { isFinding, type ControlResult } from './types';
import { createWayInTest } from './way-in';

/** A checked page, with what the other pages need to know of it. */
export interface Summarised extends CheckedPage {
  at: number;
  isRefused: boolean;
  /** With those that other roles have yet to confirm. */
  findings: ControlResult[];
  /** The ids of the evidence that its controls have, their bindings, what they offer, and the navigation whose page side is known. */
  claims: Set<string>;
}

const navigationClaim = ({ section, name, capability }: ControlResult): string =>
  `navigation ${section} ${name} ${capability}`;

/** For each request that shows a grant to be wrong. */
const grantClaims = ({ capability, evidence }: ControlResult): string[] =>
  evidence.map(({ id }) => `wrong grant ${capability} ${id}`);

const mayBeFinding = ({ verdict, unconfirmed }: ControlResult): boolean => isFinding(verdict) || Boolean(unconfirmed);

/** A control that was bound by its look is missing from one item. A table seldom says whose items a role may change. */
function lacksOnItem(result: ControlResult): boolean {
  if (!isMissedByLook(result)) return false;
  const [verb, ...object] = englishWordsOf(result.name);
  const [meaning, noun] = [meaningOf(verb), object.at(-1)];
  // "Edit map" acts on the map that is shown, whether or not the address names one.
  if ((meaning === 'edit' || meaning === 'delete') && noun && noun === singular(noun)) return true;
  // In the site's bar only a command is about the item.
  const mayBeOfItem = !result.navigation || meaning !== undefined;
  return mayBeOfItem && (result.rows.length > 0 || addressSigns(result.pageUrl).isItem);
}

/** The role is refused an item to which only the admin was shown a link, so the item may be another user's. */
const isRefusedAnItem = ({ verdict, unconfirmed, ui, why, navigation, evidence }: ControlResult): boolean =>
  (unconfirmed?.verdict ?? verdict) === 'backend-refuses' &&
  ui === 'unknown' &&
  Boolean(why) &&
  !navigation &&
  evidence.some(({ pageLoad, request }) => pageLoad && addressSigns(request.url).isItem);

/** The admin's links in a control's part of the navigation, if the role's page has no link there. */
function lackedBar({ key }: ControlResult, { page, reference }: CheckedPage): SeenControl[] | undefined {
  const { bar } = reference?.controls.find((control) => control.key === key) ?? {};
  const isLinkBeside = (other: SeenControl): boolean =>
    Boolean(other.href) && other.bar === bar && patternOf(other.key) === patternOf(key);
  return !bar || page.controls.some(isLinkBeside) ? undefined : reference?.controls.filter(isLinkBeside);
}

const linkClaim = ({ bar, href }: SeenControl): string => `link ${bar} ${href}`;

export function summarised(checked: CheckedPage, at: number, isRefused: boolean): Summarised {
  const isOpen = Boolean(checked.isOwn) && !isRefused;
  const claims = new Set<string>(isOpen ? ['open page'] : []);
  for (const control of checked.isOwn ? checked.page.controls : [])
    if (control.bar && control.href) claims.add(linkClaim(control));
  for (const result of checked.results) {
    if (isBareLeak(result)) continue;
    for (const { id } of result.evidence) claims.add(id);
    if (result.verdict === 'under-granted') for (const claim of grantClaims(result)) claims.add(claim);
    if (result.bindingId) claims.add(`binding ${result.bindingId}`);
    if (result.ui === 'offered' && result.why) claims.add(`offers ${result.capability}`);
    if (result.navigation && result.ui !== 'unknown') claims.add(navigationClaim(result));
    if (isOpen && result.navigation && result.ui === 'offered') claims.add(`open ${navigationClaim(result)}`);
  }
  return { ...checked, at, isRefused, claims, findings: checked.results.filter(mayBeFinding) };
}

/** The pages of one role, with each finding weighed against what the other pages show. */
export function acrossPages(
  all: readonly Summarised[],
  listsOnlyFindings: (page: Summarised) => boolean,
): { listed: CheckedPage[]; isClaimed: (claim: string) => boolean } {
  const claimed = new Map<string, boolean>();
  const isClaimed = (claim: string): boolean =>
    entryOf(claimed, claim, () => all.some(({ claims }) => claims.has(claim)));

  /** A refused page may still draw its own tabs. They are offered to nobody who keeps to the pages that open. */
  const isOnlyOnRefused = (result: ControlResult): boolean =>
    Boolean(result.navigation) &&
    result.ui === 'offered' &&
    !result.openedBy.length &&
    isClaimed('open page') &&
    !isClaimed(`open ${navigationClaim(result)}`);

  const isOnlyByAddress = createWayInTest(all);

  function weighed(result: ControlResult, checked: Summarised): ControlResult[] {
    // The data of a refused page is left to the links that lead there, where there are any.
    if (isBareLeak(result) && isClaimed(result.evidence[0]?.id ?? '')) return [];
    if (!mayBeFinding(result)) return [result];
    // Without this, a fault in the navigation would get a second verdict on each page that does not draw it.
    const isSeenElsewhere =
      (result.navigation && isClaimed(navigationClaim(result))) || (result.why && grantClaims(result).some(isClaimed));
    if (result.ui === 'unknown' && isSeenElsewhere) return [leftToAnother(result, { code: 'seen-elsewhere' })];
    if (checked.isRefused && result.backend !== 'allowed' && isOnlyOnRefused(result))
      return [leftToAnother(result, { code: 'on-refused-page' })];
    if (isOnlyByAddress(result, checked)) return [forReview(result, { code: 'no-way-in' })];
    const isOffered = isClaimed(`offers ${result.capability}`);
    // An app may give a role with few pages another layout, or take its sidebar away after a refusal.
    const bar = result.why && result.ui === 'absent' ? lackedBar(result, checked) : undefined;
    if (bar && (isOffered || (isMissedByLook(result) && bar.map(linkClaim).some(isClaimed))))
      return [leftToAnother(result, { code: 'other-layout' })];
    if (!isOffered || (!lacksOnItem(result) && !isRefusedAnItem(result))) return [result];
    return [forReview(result, { code: 'item-may-decide' })];
  }

  const listed = all.map((checked) => {
    const { page, reference, isOwn, given, findings, hasLeaks } = checked;
    const weigh = (result: ControlResult): ControlResult[] => weighed(result, checked);
    const results = listsOnlyFindings(checked)
      ? findings.flatMap(weigh).filter(({ verdict }) => isFinding(verdict))
      : findings.length || hasLeaks
        ? checked.results.flatMap(weigh)
        : checked.results;
    return { page, reference, isOwn, given, results };
  });
  return { listed, isClaimed };
}
