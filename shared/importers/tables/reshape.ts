import type { DraftTable, Label, Reading } from '../draft';
import { checkLimit } from '../limits';
import { ACTIONS, isDeed, isRoleName, shareOf } from '../words/label-words';

type Place = (row: Label, column: Label) => { role: string; capability: Label };

/** The same cells, with one column a role and one row a capability. */
function regroup(table: DraftTable, place: Place): DraftTable {
  const roles = new Map<string, number>();
  const rows = new Map<string, { label: Label; cells: (Reading | undefined)[] }>();
  for (const [at, row] of table.rows.entries()) {
    for (const [across, column] of table.columns.entries()) {
      const { role, capability } = place(row, column);
      const key = `${capability.section}\n${capability.name}`;
      const found = rows.get(key) ?? { label: capability, cells: [] };
      rows.set(key, found);
      if (!roles.has(role)) roles.set(role, roles.size);
      checkLimit('cells', roles.size * rows.size);
      found.cells[roles.get(role) ?? 0] = table.cells[at]?.[across];
    }
  }
  return {
    ...table,
    rolesIn: 'columns',
    columns: [...roles.keys()].map((name) => ({ name })),
    rows: [...rows.values()].map(({ label }) => label),
    cells: [...rows.values()].map(({ cells }) => Array.from(cells)),
  };
}

const areRoles = (labels: Label[], part: keyof Label): boolean =>
  labels.every((label) => label[part]) && shareOf(labels, (label) => isRoleName(label[part] ?? '')) >= 0.5;

/** Tables with three dimensions: role, thing and action. `rolesHead` is the label column that is headed "Role". */
export function flattened(table: DraftTable, rolesHead: 'name' | 'section' | undefined): DraftTable | undefined {
  const { rows, columns } = table;
  const hasActionsDown = rows.every(({ section }) => section) && shareOf(rows, ({ name }) => isDeed(name)) > 0.6;
  if (rolesHead === 'section' && hasActionsDown && shareOf(columns, ({ name }) => ACTIONS.is(name)) < 0.6) {
    return regroup(table, (row, { name }) => ({
      role: row.section ?? '',
      capability: { name: columns.length > 1 ? `${name}.${row.name}` : row.name },
    }));
  }
  if (columns.length < 2 || shareOf(columns, ({ name }) => ACTIONS.is(name)) < 0.6) return undefined;
  if (areRoles(columns, 'section') && !areRoles(rows, 'name')) {
    return regroup(table, (row, { section = '', name }) => ({
      role: section,
      capability: { ...row, name: `${row.name}.${name}` },
    }));
  }
  if (rolesHead === 'name' && rows.every(({ section }) => section)) {
    return regroup(table, (row, { name }) => ({ role: row.name, capability: { name: `${row.section}.${name}` } }));
  }
  if (
    rows.every(({ section }) => section) &&
    (rolesHead === 'section' || (areRoles(rows, 'section') && !areRoles(rows, 'name')))
  ) {
    return regroup(table, (row, { name }) => ({
      role: row.section ?? '',
      capability: { name: `${row.name}.${name}` },
    }));
  }
  return undefined;
}
