import { capabilityLabel, indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { NO_FACTS } from './conditions';
import { RANK } from './holding';
import type { Context, Decider, Decision, Requirement } from './types';

const NOTHING_NAMED: Decision = {
  effect: 'unknown',
  reasons: [{ text: 'The requirement names no capability.' }],
  missingFacts: NO_FACTS,
};

const LIKELY_ONES_DIFFER: Decision = {
  effect: 'unknown',
  reasons: [{ text: 'The role has some of the capabilities that it may need, and lacks others.' }],
  missingFacts: NO_FACTS,
};

/** The worst of `allOf` or the best of `anyOf`, with the reasons of every part that has that effect. */
function combine(parts: Decision[], need: 'all' | 'any'): Decision {
  const sign = need === 'all' ? -1 : 1;
  let first = parts[0] ?? NOTHING_NAMED;
  for (const part of parts) if (sign * RANK[part.effect] > sign * RANK[first.effect]) first = part;
  const alike = parts.filter((part) => part.effect === first.effect);
  if (alike.length <= 1 || (need === 'any' && first.effect === 'allow')) return first;
  const reasons = new Map(alike.flatMap((part) => part.reasons).map((reason) => [reason.text, reason]));
  const missingFacts = [...new Set(alike.flatMap((part) => part.missingFacts))];
  return { ...first, reasons: [...reasons.values()], missingFacts };
}

export function decideRequirement(
  decider: Decider,
  { allOf, anyOf, unsure }: Requirement,
  context?: Context,
): Decision {
  const only = allOf?.length === 1 && !anyOf ? allOf[0] : undefined;
  if (only !== undefined) return decider(only, context);
  const decideAll = (names: string[] = []): Decision[] => names.map((name) => decider(name, context));
  const parts = decideAll(allOf);
  const any = decideAll(anyOf);
  if (unsure && any.some(({ effect }) => effect !== any[0]?.effect)) return LIKELY_ONES_DIFFER;
  if (any.length) parts.push(combine(any, 'any'));
  return combine(parts, 'all');
}

export function capabilitiesOf({ allOf = [], anyOf = [] }: Requirement): string[] {
  return [...allOf, ...anyOf];
}

/** A requirement in words. Given the catalog, ids and aliases become the names that its source prints. */
export function requirementLabel({ allOf = [], anyOf = [] }: Requirement, catalog?: Catalog): string {
  const label = (name: string): string => {
    const capability = catalog && indexCatalog(catalog).capability(name);
    return capability ? capabilityLabel(catalog, capability) : name;
  };
  const any = anyOf.map(label).join(' or ');
  const parts = allOf.map(label);
  if (any) parts.push(parts.length && anyOf.length > 1 ? `(${any})` : any);
  return parts.join(' and ');
}
