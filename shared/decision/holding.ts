import type { Cells } from '@/shared/catalog/cells';
import { reachOf, type Reach } from '@/shared/catalog/containment';
import type { CatalogIndex } from '@/shared/catalog/index-catalog';
import type { Role } from '@/shared/catalog/schema';
import { NO_FACTS, tryGrants, type FactReader, type Outcome } from './conditions';
import { pathOf } from './scope';
import type { Assignment, Effect } from './types';

/** An assignment, looked up once. A role that the catalog lacks has no `role`. */
export interface Holding {
  assignment: Assignment;
  path: readonly string[];
  role?: Role;
  reach: Reach;
  /** The roles within reach whose unlisted capabilities are unknown. */
  incomplete: readonly Role[];
}

/** Where roles add up, the highest wins. */
export const RANK: Readonly<Record<Effect, number>> = { deny: 0, unknown: 1, conditional: 2, allow: 3 };

export function holdingOf(index: CatalogIndex, assignment: Assignment): Holding {
  const role = index.role(assignment.role);
  const reach: Reach = role ? reachOf(index, role) : new Map();
  const incomplete = [...reach.keys()].filter((each) => each.otherwise === 'unknown');
  return { assignment, path: pathOf(assignment.scope), role, reach, incomplete };
}

export interface Cell extends Outcome {
  /** The role within reach whose cell it is. */
  role?: Role;
}

/** Walks whichever is shorter, so that neither deep containment nor a dense table makes a decision slow. */
function rolesToTry({ reach }: Holding, { byRole }: Cells): Iterable<Role> {
  if (reach.size <= byRole.size * 4) return reach.keys();
  const order = (role: Role): number => reach.get(role)?.order ?? 0;
  return [...byRole.keys()].filter((role) => reach.has(role)).sort((a, b) => order(a) - order(b));
}

function joined(known: readonly string[], more: readonly string[]): readonly string[] {
  return more.every((fact) => known.includes(fact)) ? known : [...new Set([...known, ...more])];
}

/** The best cell among a role and those it contains; the nearest, where several are as good. */
export function bestCell(holding: Holding, cells: Cells, read: FactReader): Cell {
  if (!holding.role) return { effect: 'unknown', missing: NO_FACTS };
  let best: Cell | undefined;
  for (const role of rolesToTry(holding, cells)) {
    const grants = cells.byRole.get(role);
    if (!grants) continue;
    const cell: Cell = tryGrants(grants, read);
    cell.role = role;
    if (cell.effect === 'allow') return cell;
    if (!best || RANK[cell.effect] > RANK[best.effect]) best = cell;
    else if (cell.effect === 'conditional') best.missing = joined(best.missing, cell.missing);
  }
  if (best && best.effect !== 'deny') return best;
  const silent = holding.incomplete.find((role) => !cells.byRole.has(role));
  if (silent) return { effect: 'unknown', missing: NO_FACTS, role: silent };
  return best ?? { effect: 'deny', missing: NO_FACTS, role: holding.role };
}
