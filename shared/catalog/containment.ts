import type { CatalogIndex } from './index-catalog';
import type { Role } from './schema';

/** A role and all that it contains, nearest first, each with the role that it was reached from. */
export type Reach = ReadonlyMap<Role, { from?: Role; order: number }>;

export function containedRoles(index: CatalogIndex, role: Role): Role[] {
  return (role.contains ?? []).flatMap((name) => index.role(name) ?? []);
}

export function reachOf(index: CatalogIndex, role: Role): Reach {
  const reach = new Map<Role, { from?: Role; order: number }>([[role, { order: 0 }]]);
  // A Map's iterator also visits what is added on the way, which makes this breadth first with no recursion.
  for (const from of reach.keys()) {
    for (const name of from.contains ?? []) {
      const inner = index.role(name);
      if (inner && !reach.has(inner)) reach.set(inner, { from, order: reach.size });
    }
  }
  return reach;
}

/** The shortest chain from the outermost role down to `role`. */
export function chainTo(reach: Reach, role: Role): Role[] {
  const chain: Role[] = [];
  for (let at: Role | undefined = role; at; at = reach.get(at)?.from) chain.push(at);
  return chain.reverse();
}

const SHOWN_LINKS = 8;

export function chainLabel(names: readonly string[]): string {
  const hidden = names.length - SHOWN_LINKS;
  const shown = hidden > 1 ? [...names.slice(0, 4), `(${hidden} more)`, ...names.slice(-4)] : names;
  return shown.join(' → ');
}

/**
 * Every role, each after all that it contains. Roles that contain one another in a ring have no such order: they are
 * the `cycle`, with the first repeated at the end.
 */
export function innermostFirst(index: CatalogIndex): { roles: Role[]; cycle?: Role[] } {
  const roles: Role[] = [];
  const state = new Map<Role, 'open' | 'done'>();
  const path: { role: Role; rest: Role[] }[] = [];
  const enter = (role: Role): void => {
    state.set(role, 'open');
    path.push({ role, rest: containedRoles(index, role) });
  };
  for (const start of index.catalog.roles) {
    if (!state.has(start)) enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.rest.pop();
      if (!next) {
        state.set(top.role, 'done');
        roles.push(top.role);
        path.pop();
      } else if (state.get(next) === 'open') {
        const open = path.map((step) => step.role);
        return { roles, cycle: [...open.slice(open.indexOf(next)), next] };
      } else if (!state.has(next)) enter(next);
    }
  }
  return { roles };
}
