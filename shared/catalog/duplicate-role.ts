import { cellsOf } from './cells';
import { reachOf } from './containment';
import { capabilityId, indexCatalog } from './index-catalog';
import type { Capability, Catalog, Grant, Role } from './schema';

/** A role's cells by capability id, with no containment: a plain yes, or the grants that make it more than that. */
export type RoleCells = Map<string, true | Grant[]>;

const isPlain = (grant: Grant | undefined, effect: Grant['effect']): boolean =>
  grant?.effect === effect && !grant.when?.length;

/** A contained role's capabilities become the copy's own, since a container could never have less than they give. */
export function flatCells(catalog: Catalog, role: Role): RoleCells {
  const index = indexCatalog(catalog);
  const reach = reachOf(index, role);
  const incomplete = [...reach.keys()].filter((each) => each.otherwise === 'unknown');
  const cells: RoleCells = new Map();
  for (const capability of catalog.capabilities) {
    const id = capabilityId(capability);
    const { byRole } = cellsOf(index, capability);
    const lists = [...byRole].flatMap(([owner, grants]) => (reach.has(owner) ? [grants] : []));
    if (lists.some(([first]) => isPlain(first, 'allow'))) {
      cells.set(id, true);
      continue;
    }
    const listed = lists.flat().filter((grant) => !isPlain(grant, 'deny'));
    if (incomplete.some((each) => !byRole.has(each))) listed.push({ capabilities: [], effect: 'unknown' });
    // The first grant that holds decides, so one role's "unknown" must not come before another's condition.
    listed.sort((a, b) => Number(isPlain(a, 'unknown')) - Number(isPlain(b, 'unknown')));
    if (listed.length)
      cells.set(
        id,
        listed.map(({ effect, when }) => ({ capabilities: [id], effect, ...(when && { when }) })),
      );
  }
  return cells;
}

/** A custom role with these cells, assigned as `base` is. Under the same name it keeps all else that `base` says. */
export function customRole(base: Role, name: string, cells: RoleCells): Role {
  const { kind, level, givesWay, when, supersedes, assignedBy, description } = base;
  const { aliases, pairsWith, deprecated, duplicable, suggest } = base;
  const own =
    name === base.name
      ? { description, aliases, pairsWith, deprecated, duplicable, suggest }
      : { description: base.custom ? description : `A copy of ${base.name}.` };
  const copied = { kind, level, givesWay, when, supersedes, assignedBy, ...own };
  const given = Object.entries(copied).filter(([, value]) => value !== undefined);
  const allow = [...cells].flatMap(([id, cell]) => (cell === true ? [id] : []));
  const grants = [...cells.values()].flatMap((cell) => (cell === true ? [] : cell));
  return { name, ...Object.fromEntries(given), allow, ...(grants.length ? { grants } : {}) };
}

/** Where every capability has a level, a role of one level is given only that level's. */
export function capabilitiesFor(catalog: Catalog, role: Role): Capability[] {
  const split = role.level !== undefined && catalog.capabilities.every(({ level }) => level !== undefined);
  return split ? catalog.capabilities.filter(({ level }) => level === role.level) : catalog.capabilities;
}
