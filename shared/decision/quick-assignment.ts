import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog, Role } from '@/shared/catalog/schema';
import { assignmentOf } from './persona';
import { segmentsOf } from './scope';
import type { Assignment } from './types';

/** A role picked with one click is held where the page is, as far down as the role's own level goes. */
export function quickAssignment(catalog: Catalog, role: Role, pageScope: string | undefined): Assignment {
  const depth = indexCatalog(catalog).depthOf(role.level);
  if (depth === undefined) return assignmentOf(role.name);
  const path = segmentsOf(pageScope);
  return assignmentOf(role.name, (catalog.levels?.[depth]?.nests ? path : path.slice(0, depth)).join('/'));
}

/** The same for a role's name, which the catalog may not know. */
export function assignmentByName(
  catalog: Catalog | undefined,
  name: string,
  pageScope: string | undefined,
): Assignment {
  const role = catalog && indexCatalog(catalog).role(name);
  return catalog && role ? quickAssignment(catalog, role, pageScope) : { role: name.trim() };
}
