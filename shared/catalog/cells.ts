import type { CatalogIndex } from './index-catalog';
import { pushTo } from './names';
import type { Capability, Grant, Role } from './schema';

/** What the catalog says of one capability. */
export interface Cells {
  /** Each role that lists it, with its grants in the order in which they are tried. */
  byRole: Map<Role, readonly Grant[]>;
  rules: Grant[];
  /** The facts that its decision can turn on. */
  facts: Set<string>;
}

const PLAIN_YES: readonly Grant[] = [{ capabilities: [], effect: 'allow' }];
const tables = new WeakMap<CatalogIndex, Map<Capability, Cells>>();

function buildTable(index: CatalogIndex): Map<Capability, Cells> {
  const table = new Map<Capability, Cells>();
  const cellsNamed = (name: string, grant?: Grant): Cells | undefined => {
    const capability = index.capability(name);
    if (!capability) return undefined;
    let cells = table.get(capability);
    if (!cells) table.set(capability, (cells = { byRole: new Map(), rules: [], facts: new Set() }));
    for (const { fact } of grant?.when ?? []) cells.facts.add(fact);
    return cells;
  };
  for (const role of index.catalog.roles) {
    const listed = new Map<Cells, Grant[]>();
    for (const grant of role.grants ?? []) {
      for (const name of grant.capabilities) {
        const cells = cellsNamed(name, grant);
        if (cells) pushTo(listed, cells, grant);
      }
    }
    for (const [cells, grants] of listed) cells.byRole.set(role, grants);
    for (const name of role.allow ?? []) {
      const cells = cellsNamed(name);
      const grants = cells && listed.get(cells);
      cells?.byRole.set(role, grants ? [...grants, ...PLAIN_YES] : PLAIN_YES);
    }
  }
  for (const rule of index.catalog.rules ?? []) {
    for (const name of rule.capabilities) cellsNamed(name, rule)?.rules.push(rule);
  }
  return table;
}

const NONE: Cells = { byRole: new Map(), rules: [], facts: new Set() };

export function cellsOf(index: CatalogIndex, capability: Capability): Cells {
  let table = tables.get(index);
  if (!table) tables.set(index, (table = buildTable(index)));
  return table.get(capability) ?? NONE;
}
