import { capabilityId, indexCatalog } from '@/shared/catalog/index-catalog';
import { pushTo } from '@/shared/catalog/names';
import type { Catalog } from '@/shared/catalog/schema';
import type { Requirement } from '@/shared/decision/types';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import { entryOf } from '@/shared/util/entry-of';
import { matchId, targetOf, type Target } from './target';

/** A control whose capability is not sure. */
export interface Suggestion {
  control: SeenControl;
  /** None for a control that only its element can describe. */
  target?: Target;
  /** What accepting it saves. */
  requires: Requirement;
  /** The pattern of the first page that it was seen on. */
  page: string;
  /** Some role was not offered it, or was refused it. */
  isGated: boolean;
}

/** Its binding was made from its look, and either the capability or the fit is a guess. */
export const isUnsure = ({ bound }: SeenControl): boolean =>
  !bound || (!bound.id && Boolean(bound.inferred ?? bound.requires.unsure));

function requirementOf({ bound, suggested = [] }: SeenControl, catalog: Catalog): Requirement | undefined {
  if (bound) return bound.requires.anyOf ? { anyOf: bound.requires.anyOf } : bound.requires;
  const [likeliest] = suggested.flatMap((name) => indexCatalog(catalog).capability(name) ?? []);
  return likeliest && { allOf: [capabilityId(likeliest)] };
}

/** One suggestion for all the controls that one binding would cover. Gated ones come first, and actions before links. */
export function suggestionsOf(
  pages: readonly PageRecord[],
  catalog: Catalog,
  gatedKeys: ReadonlySet<string> = new Set(),
): Suggestion[] {
  const found = new Map<string, Suggestion>();
  for (const page of pages) {
    const namesakes = new Map<string, SeenControl[]>();
    for (const control of page.controls) pushTo(namesakes, control.name, control);
    for (const control of page.controls.filter(isUnsure)) {
      const requires = requirementOf(control, catalog);
      if (!requires) continue;
      const target = targetOf(control, { ...page, controls: namesakes.get(control.name) ?? [] });
      const id = target ? matchId(target.match) : control.key;
      const suggestion = entryOf(found, id, () => ({ control, target, requires, page: page.pattern, isGated: false }));
      suggestion.isGated ||= gatedKeys.has(control.key);
    }
  }
  const rank = ({ control, isGated }: Suggestion): number => Number(!isGated) * 2 + Number(control.role === 'link');
  return [...found.values()].sort((a, b) => rank(a) - rank(b));
}
