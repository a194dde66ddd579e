import { cellsOf } from '@/shared/catalog/cells';
import type { CatalogIndex } from '@/shared/catalog/index-catalog';
import type { Capability, Role } from '@/shared/catalog/schema';
import { NO_FACTS, testConditions, tryGrants, type FactReader } from './conditions';
import { bestCell, RANK, type Cell, type Holding } from './holding';
import { covers, decidedAt } from './scope';
import type { Effect } from './types';

/** Why an assignment does not count for a question. */
export type Skip = 'other-scope' | 'below-level' | 'role-condition' | 'gave-way';

/** What one assignment says, or with no `holding`, one of the catalog's rules. */
export interface Ground extends Cell {
  holding?: Holding;
  skip?: Skip;
  supersededBy?: Role;
}

/** A decision before it is put into words. Its effect is that of the deciding ground. */
export interface Ruling {
  effect: Effect;
  deciding?: Ground;
  grounds: Ground[];
}

export interface Question {
  capability: Capability;
  path: readonly string[];
  read: FactReader;
}

function skipOf(index: CatalogIndex, holding: Holding, asked: Question, decided: readonly string[]): Skip | undefined {
  if (covers(holding.path, decided)) {
    return testConditions(holding.role?.when, asked.read) ? undefined : 'role-condition';
  }
  const tooLow = decidedAt(index, asked.capability, holding.path).length < holding.path.length;
  return tooLow ? 'below-level' : 'other-scope';
}

/** Assignments that take the place of others: a scope's own over the top's, and a superseding role's. */
function applyPrecedence(index: CatalogIndex, grounds: Ground[]): void {
  const counting = grounds.flatMap(({ holding, skip }) => (holding && !skip ? [holding] : []));
  const hasOwn = counting.some(({ path, role }) => path.length > 0 && index.depthOf(role?.level) !== 0);
  for (const ground of grounds) {
    const role = ground.holding?.role;
    if (!role || ground.skip || ground.effect === 'deny') continue;
    if (role.givesWay && hasOwn && !ground.holding?.path.length) {
      Object.assign(ground, { effect: 'deny', skip: 'gave-way' });
      continue;
    }
    for (const { role: other } of counting) {
      const rule = other?.supersedes;
      if (rule && RANK[rule.beyond] < RANK[ground.effect] && rule.roles.some((name) => index.role(name) === role)) {
        Object.assign(ground, { effect: rule.beyond, supersededBy: other });
      }
    }
  }
}

/** Among denials, one that took something away or turned on a condition says the most. */
function weight({ effect, skip, supersededBy, grant, holding }: Ground): number {
  const telling = supersededBy || skip === 'gave-way' ? 3 : skip ? 0 : grant && holding ? 2 : 1;
  return RANK[effect] * 4 + (effect === 'deny' ? telling : 0);
}

export function rule(index: CatalogIndex, holdings: readonly Holding[], asked: Question): Ruling {
  const cells = cellsOf(index, asked.capability);
  const decided = decidedAt(index, asked.capability, asked.path);
  const grounds = holdings.map((holding): Ground => {
    const skip = skipOf(index, holding, asked, decided);
    const ground: Ground = skip ? { effect: 'deny', missing: NO_FACTS, skip } : bestCell(holding, cells, asked.read);
    ground.holding = holding;
    return ground;
  });
  if (holdings.length > 1) applyPrecedence(index, grounds);
  for (const each of cells.rules) {
    const outcome = each.effect === 'deny' ? undefined : tryGrants([each], asked.read);
    if (outcome && outcome.effect !== 'deny') grounds.push(outcome);
  }

  let deciding: Ground | undefined;
  for (const ground of grounds) if (!deciding || weight(ground) > weight(deciding)) deciding = ground;

  for (const grant of cells.rules) {
    if (!deciding || deciding.effect === 'deny') break;
    const missing = grant.effect === 'deny' && testConditions(grant.when, asked.read);
    if (!missing || (missing.length && deciding.effect === 'unknown')) continue;
    deciding = missing.length
      ? { effect: 'conditional', missing, grant, conditions: 'open' }
      : { effect: 'deny', missing, grant, conditions: grant.when?.length ? 'met' : undefined };
    grounds.push(deciding);
  }
  return { effect: deciding?.effect ?? 'deny', deciding, grounds };
}
