import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Capability, Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf } from '@/shared/decision/requirement';
import type { PageRecord } from '@/shared/page/types';
import type { Binding } from '@/shared/profile/binding-schema';
import type { Profile } from '@/shared/profile/schema';
import { matchUrl } from '@/shared/util/pattern';

/** What the pages of a site have shown since the browser started. */
export interface Seen {
  bindings: string[];
  /** Those of controls that were bound by name. */
  capabilities: string[];
}

export const NOTHING_SEEN: Seen = { bindings: [], capabilities: [] };

/** The same object where the page adds nothing. */
export function withPageSeen(seen: Seen, page: PageRecord): Seen {
  const [bindings, capabilities] = [new Set(seen.bindings), new Set(seen.capabilities)];
  for (const { bound } of page.controls) {
    if (bound?.id) bindings.add(bound.id);
    else if (bound) for (const name of capabilitiesOf(bound.requires)) capabilities.add(name);
  }
  const isSame = bindings.size === seen.bindings.length && capabilities.size === seen.capabilities.length;
  return isSame ? seen : { bindings: [...bindings], capabilities: [...capabilities] };
}

export function capabilitiesNeverSeen(catalog: Catalog, profile: Profile | undefined, seen: Seen): Capability[] {
  const ids = new Set(seen.bindings);
  const named = (profile?.bindings ?? []).flatMap(({ id, requires }) => (ids.has(id) ? capabilitiesOf(requires) : []));
  const found = new Set([...named, ...seen.capabilities].map(indexCatalog(catalog).capability));
  return catalog.capabilities.filter((capability) => !capability.apiOnly && !found.has(capability));
}

/** Bindings that match nothing on the page that they name, and those that have matched nothing anywhere. */
export function unmatchedBindings(
  profile: Profile | undefined,
  page: PageRecord,
  seen: Seen,
): { here: Binding[]; anywhere: Binding[] } {
  const onPage = new Set(page.controls.map(({ bound }) => bound?.id));
  const ever = new Set(seen.bindings);
  const idle = (profile?.bindings ?? []).filter(({ id, control }) => control && !onPage.has(id));
  const isShown = page.settled && !page.blocked && !page.signIn;
  const belongsHere = ({ control, stateful }: Binding): boolean =>
    isShown && !stateful && [control?.page ?? []].flat().some((pattern) => matchUrl(pattern, page.url));
  return {
    here: idle.filter(belongsHere),
    anywhere: idle.filter((binding) => !belongsHere(binding) && !ever.has(binding.id)),
  };
}
