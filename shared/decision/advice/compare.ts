import type { Capability, Catalog } from '@/shared/catalog/schema';
import { effectsOf } from '../matrix';
import type { Context, Effect, Persona } from '../types';

export interface Difference {
  capability: Capability;
  from: Effect;
  to: Effect;
  /** `unsure` where either side is unknown, which is neither a gain nor a loss. */
  change: 'gained' | 'lost' | 'unsure';
}

function changeOf(from: Effect, to: Effect): Difference['change'] {
  if (from === 'unknown' || to === 'unknown') return 'unsure';
  return from === 'deny' || to === 'allow' ? 'gained' : 'lost';
}

/** What changes on going from one persona to another, in one scope. */
export function comparePersonas(catalog: Catalog, first: Persona, second: Persona, context?: Context): Difference[] {
  const before = effectsOf(catalog, first, context);
  const after = effectsOf(catalog, second, context);
  const differences: Difference[] = [];
  for (const capability of catalog.capabilities) {
    const from = before(capability);
    const to = after(capability);
    if (from !== to) differences.push({ capability, from, to, change: changeOf(from, to) });
  }
  return differences;
}

export function changed(differences: readonly Difference[], change: Difference['change']): Capability[] {
  return differences.filter((each) => each.change === change).map((each) => each.capability);
}
