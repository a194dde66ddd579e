import { reachOf } from './containment';
import { indexCatalog } from './index-catalog';
import type { Catalog, Role } from './schema';

/** Up to this many cells, a catalog takes a page a few milliseconds to receive and index. */
const SMALL = 20_000;

const cellsIn = ({ allow = [], grants = [] }: Role): number =>
  grants.reduce((count, { capabilities }) => count + capabilities.length, allow.length);

export const isLarge = ({ roles }: Catalog): boolean => roles.reduce((count, role) => count + cellsIn(role), 0) > SMALL;

/** A catalog that decides as this one does for the named roles. In a large one, the other roles lose their cells. */
export function excerptFor(catalog: Catalog, roleNames: readonly string[]): Catalog {
  if (!isLarge(catalog)) return catalog;
  const index = indexCatalog(catalog);
  const named = roleNames.flatMap((name) => index.role(name) ?? []);
  const needed = new Set(named.flatMap((role) => [...reachOf(index, role).keys()]));
  const withoutCells = ({ allow: _allow, grants: _grants, ...role }: Role): Role => ({ ...role, otherwise: 'unknown' });
  return { ...catalog, roles: catalog.roles.map((role) => (needed.has(role) ? role : withoutCells(role))) };
}
