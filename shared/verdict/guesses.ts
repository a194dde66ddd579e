import { foldName } from '@/shared/catalog/names';
import { routePath } from '@/shared/page/address';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { BackendResult } from './backend-side';
import type { CatalogSide } from './catalog-side';
import type { Doubt } from './doubts';
import { isFinding, NO_CONTROL } from './types';
import { verdictOf, type Sides } from './verdict';

const lettersOf = (text: string): string => foldName(text).replace(/[^\p{L}]/gu, '');

/** A page at `/assets` that is headed “Assets” confirms that route itself, and so does a link of that name. */
function isNamedBy(url: string | undefined, ...texts: (string | undefined)[]): boolean {
  const last = lettersOf(
    routePath(url ?? '')
      .split('/')
      .findLast(Boolean) ?? '',
  );
  return last !== '' && texts.some((text) => lettersOf(text ?? '').includes(last));
}

interface Judged {
  control: SeenControl;
  page: PageRecord;
  reference?: PageRecord;
  sides: Sides;
  seen: BackendResult;
}

/** Why a finding may not stand: it rests on a part of the profile that no source confirms. */
export function guessBehind(
  { control, page, reference, sides, seen }: Judged,
  catalogSide: CatalogSide,
): Doubt | undefined {
  const { bound, href, name, role } = control;
  const facts = bound ? catalogSide.unreadFacts(bound.requires, page.scope) : [];
  if (facts.length) return { code: 'unread-facts', facts };
  if (!bound?.invented || role === NO_CONTROL) return undefined;
  if (bound.invented === 'link' && isNamedBy(href, name)) return undefined;
  if (bound.invented === 'page' && isNamedBy(page.url, page.heading, reference?.heading)) return undefined;
  // The backend's word on the binding's own requests, or on its capability, holds whichever control this is.
  const isOwnWord = !seen.decidedBy || seen.decidedBy.bindingIds?.includes(bound.id ?? '');
  return isOwnWord && isFinding(verdictOf({ ...sides, ui: 'unknown' })) ? undefined : { code: 'invented-binding' };
}
