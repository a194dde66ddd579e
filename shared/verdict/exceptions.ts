import { addressSigns } from '@/shared/binding/address-signs';
import { englishWordsOf } from '@/shared/language/label';
import { meaningOf } from '@/shared/language/verbs';
import { singular } from '@/shared/language/words';
import { patternOf } from '@/shared/page/control-key';
import type { SeenControl } from '@/shared/page/types';
import { grantClaims, linkClaim, navigationClaim, type Summarised } from './claims';
import { isMissedByLook } from './confirm-bindings';
import type { CheckedPage } from './cross-check';
import { forReview, leftToAnother, type Doubt } from './doubts';
import type { ControlResult } from './types';

/** What the role's other pages show. */
export interface OtherPages {
  isClaimed: (claim: string) => boolean;
  isOnlyByAddress: (result: ControlResult, on: CheckedPage) => boolean;
}

type Test = (result: ControlResult, on: Summarised, others: OtherPages) => boolean;

/** Without this, a fault in the navigation would get a second verdict on each page that does not draw it. */
const isSeenElsewhere: Test = (result, _on, { isClaimed }) =>
  result.ui === 'unknown' &&
  Boolean(
    (result.navigation && isClaimed(navigationClaim(result))) || (result.why && grantClaims(result).some(isClaimed)),
  );

/** A refused page may still draw its own tabs. They are offered to nobody who keeps to the pages that open. */
const isOnlyOnRefused: Test = (result, { isRefused }, { isClaimed }) =>
  isRefused &&
  result.backend !== 'allowed' &&
  Boolean(result.navigation) &&
  result.ui === 'offered' &&
  !result.openedBy.length &&
  isClaimed('open page') &&
  !isClaimed(`open ${navigationClaim(result)}`);

/** The admin's links in a control's part of the navigation, if the role's page has no link there. */
function lackedBar({ key }: ControlResult, { page, reference }: CheckedPage): SeenControl[] | undefined {
  const { bar } = reference?.controls.find((control) => control.key === key) ?? {};
  const isLinkBeside = (other: SeenControl): boolean =>
    Boolean(other.href) && other.bar === bar && patternOf(other.key) === patternOf(key);
  return !bar || page.controls.some(isLinkBeside) ? undefined : reference?.controls.filter(isLinkBeside);
}

/** An app may give a role with few pages another layout, or take its sidebar away after a refusal. */
const hasOtherLayout: Test = (result, on, { isClaimed }) => {
  const bar = result.why && result.ui === 'absent' ? lackedBar(result, on) : undefined;
  if (!bar) return false;
  return isClaimed(`offers ${result.capability}`) || (isMissedByLook(result) && bar.map(linkClaim).some(isClaimed));
};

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

const mayTurnOnItem: Test = (result, _on, { isClaimed }) =>
  isClaimed(`offers ${result.capability}`) && lacksOnItem(result);

/** Only the admin was shown the link. It may lead to another user's item, or into a refused area whose parts bear familiar names. */
const isRefusedUnseen: Test = ({ verdict, unconfirmed, ui, why, capability, evidence }, _on, { isClaimed }) =>
  (unconfirmed?.verdict ?? verdict) === 'backend-refuses' &&
  ui === 'unknown' &&
  Boolean(why) &&
  evidence.some(({ pageLoad }) => pageLoad) &&
  isClaimed(`offers ${capability}`);

/** Why a finding is held back, and what becomes of it. The first that applies counts. */
const EXCEPTIONS: [Doubt, Test, typeof forReview][] = [
  [{ code: 'seen-elsewhere' }, isSeenElsewhere, leftToAnother],
  [{ code: 'on-refused-page' }, isOnlyOnRefused, leftToAnother],
  [{ code: 'no-way-in' }, (result, on, { isOnlyByAddress }) => isOnlyByAddress(result, on), forReview],
  [{ code: 'other-layout' }, hasOtherLayout, leftToAnother],
  [{ code: 'item-may-decide' }, mayTurnOnItem, forReview],
  [{ code: 'refused-unseen' }, isRefusedUnseen, forReview],
];

/** A finding, unless the role's other pages explain it. */
export function unlessExplained(result: ControlResult, on: Summarised, others: OtherPages): ControlResult {
  for (const [doubt, applies, holdBack] of EXCEPTIONS) if (applies(result, on, others)) return holdBack(result, doubt);
  return result;
}
