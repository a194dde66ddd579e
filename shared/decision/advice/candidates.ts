import { cellsOf } from '@/shared/catalog/cells';
import { containedRoles, innermostFirst } from '@/shared/catalog/containment';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Capability, Catalog, Role } from '@/shared/catalog/schema';
import { capabilitiesOf } from '../requirement';
import type { Requirement } from '../types';

export function capabilitiesIn(catalog: Catalog, requires: Requirement): Capability[] {
  return capabilitiesOf(requires).flatMap((name) => indexCatalog(catalog).capability(name) ?? []);
}

/** The roles that list one of the capabilities, or contain a role that does; each after those that it contains. */
export function candidateRoles(catalog: Catalog, requires: Requirement): Role[] {
  const index = indexCatalog(catalog);
  const cells = capabilitiesIn(catalog, requires).map((capability) => cellsOf(index, capability));
  const found = new Set<Role>();
  for (const role of innermostFirst(index).roles) {
    const lists = cells.some(({ byRole }) => byRole.has(role));
    if (lists || containedRoles(index, role).some((inner) => found.has(inner))) found.add(role);
  }
  return [...found];
}
