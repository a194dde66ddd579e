import type { SeenControl } from '@/shared/page/types';
import type { CheckedPage } from './cross-check';
import { isBareLeak } from './leak-results';
import { isFinding, type ControlResult } from './types';

/** A checked page, with what the other pages need to know of it. */
export interface Summarised extends CheckedPage {
  at: number;
  isRefused: boolean;
  /** With those that other roles have yet to confirm. */
  findings: ControlResult[];
  /** The ids of the evidence that its controls have, their bindings, what they offer, and the navigation whose page side is known. */
  claims: Set<string>;
}

export const navigationClaim = ({ section, name, capability }: ControlResult): string =>
  `navigation ${section} ${name} ${capability}`;

/** For each request that shows a grant to be wrong. */
export const grantClaims = ({ capability, evidence }: ControlResult): string[] =>
  evidence.map(({ id }) => `wrong grant ${capability} ${id}`);

export const mayBeFinding = ({ verdict, unconfirmed }: ControlResult): boolean =>
  isFinding(verdict) || Boolean(unconfirmed);

export const linkClaim = ({ bar, href }: SeenControl): string => `link ${bar} ${href}`;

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
