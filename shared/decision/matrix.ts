import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Capability, Catalog } from '@/shared/catalog/schema';
import { factReader } from './conditions';
import { holdingOf } from './holding';
import { rule } from './ruling';
import { pathOf } from './scope';
import type { Context, Effect, Persona } from './types';

export type EffectOf = (capability: Capability) => Effect;

/** Effects with no reasons and no cache, for work that visits each cell of a large table once. */
export function effectsOf(catalog: Catalog, persona: Persona, context: Context = {}): EffectOf {
  const index = indexCatalog(catalog);
  const holdings = persona.assignments.map((assignment) => holdingOf(index, assignment));
  const path = pathOf(context.scope);
  const read = factReader(index, context.facts, persona.facts);
  return (capability) => rule(index, holdings, { capability, path, read }).effect;
}

/** One role alone, at its own scope. */
export function effectsOfRole(catalog: Catalog, role: string): EffectOf {
  return effectsOf(catalog, { assignments: [{ role }] });
}

export interface MatrixCell {
  role: string;
  capability: string;
  section?: string;
  effect: Effect;
}

/** Role by role, and lazily: the largest catalogs have more cells than fit in memory. */
export function* matrixCells(catalog: Catalog): Generator<MatrixCell> {
  for (const { name: role } of catalog.roles) {
    const effectOf = effectsOfRole(catalog, role);
    for (const capability of catalog.capabilities) {
      const { name, section } = capability;
      yield { role, capability: name, ...(section ? { section } : {}), effect: effectOf(capability) };
    }
  }
}
