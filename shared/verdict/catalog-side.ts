import { capabilityId, indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { createDecider } from '@/shared/decision/decider';
import { decideRequirement } from '@/shared/decision/requirement';
import type { Context, Decision, Persona, Requirement } from '@/shared/decision/types';
import { INVENTED } from '@/shared/profile/binding-schema';
import type { Profile } from '@/shared/profile/schema';

export interface CatalogSide {
  decide: (requires: Requirement, context: Context) => Decision | undefined;
  /** Whether a fact that the profile reads from pages, such as ownership, can change the decision. */
  dependsOnItem: (requires: Requirement, scope: string | undefined) => boolean;
  /** The facts that can change the decision, where the profile knows no way to read them and the persona is silent. */
  unreadFacts: (requires: Requirement, scope: string | undefined) => string[];
  /** The catalog's id for any name of a capability. */
  idOf: (capability: string) => string;
}

export function createCatalogSide(catalog?: Catalog, persona?: Persona, profile?: Profile): CatalogSide {
  const index = catalog && indexCatalog(catalog);
  const decider = catalog && persona && createDecider(catalog, persona);
  const decide: CatalogSide['decide'] = (requires, context) => decider && decideRequirement(decider, requires, context);
  const variations = (profile?.facts ?? []).flatMap(({ fact }) =>
    (index?.fact(fact)?.values ?? [true, false]).map((value) => ({ [fact]: value })),
  );
  const unread = profile?.sourceOf?.facts === INVENTED ? [...new Set(profile.facts?.map(({ fact }) => fact))] : [];
  const turnsOn = (fact: string, requires: Requirement, scope: string | undefined): boolean =>
    new Set(variations.filter((facts) => fact in facts).map((facts) => decide(requires, { scope, facts })?.effect))
      .size > 1;
  return {
    decide,
    unreadFacts: (requires, scope) =>
      unread.filter((fact) => persona?.facts?.[fact] === undefined && turnsOn(fact, requires, scope)),
    dependsOnItem: (requires, scope) =>
      new Set(variations.map((facts) => decide(requires, { scope, facts })?.effect)).size > 1,
    idOf(name) {
      const capability = index?.capability(name);
      return capability ? capabilityId(capability) : name;
    },
  };
}
