import { isTick, type Cell } from '../cells/cell';
import type { MarkKind } from '../cells/mark';
import type { Grid } from '../formats/blocks';
import { checkLimit, Unreadable } from '../limits';

const ACTIONS = ['View', 'Edit', 'Create', 'Delete'];
const GRANTED = new Map<MarkKind | undefined, boolean>([
  ['yes', true],
  ['x', true],
  ['no', false],
  ['blank', false],
]);
const REMEDY = 'Export the Orchestrator roles CSV again, with its PermissionName column';

interface ListedRole {
  Name: string;
  Type?: string;
  Permissions: unknown[];
}

const headsOf = (row: Cell[]): string[] => row.map(({ text }) => text.toLowerCase().replace(/[\s_-]/g, ''));

/** Without its PermissionName, the export is still known by the columns that no role table has. */
function isHeader(row: Cell[]): boolean {
  const heads = headsOf(row);
  const has = (...names: string[]): boolean => names.every((name) => heads.includes(name));
  return has('name', 'view') && (has('permissionname') || has('iseditable') || has('path', 'type', 'scope'));
}

/** The PowerShell module's CSV has a row for each role and resource. This gives the same roles as the API would. */
export function orchestratorRolesOfTable(grid: Grid): unknown[] | undefined {
  const start = grid.slice(0, 10).findIndex(isHeader);
  if (start < 0) return undefined;
  const heads = headsOf(grid[start] ?? []);
  const resourceHead = ['permissionname', 'permission', 'resource'].find((head) => heads.includes(head));
  if (!resourceHead) throw new Unreadable(`its rows do not say which permission they are about. ${REMEDY}`);
  const places = ['name', 'type', resourceHead, 'scope'].map((head) => heads.indexOf(head));
  const actions = ACTIONS.map((action) => ({ action, at: heads.indexOf(action.toLowerCase()) }));
  const roles = new Map<string, ListedRole>();
  let role: ListedRole | undefined;
  for (const [down, row] of grid.entries()) {
    const [Name, Type, resource, Scope] = places.map((at) => row[at]?.text);
    if (down <= start || (resource?.toLowerCase().startsWith(resourceHead.slice(0, 8)) && isHeader(row))) continue;
    if (!resource && Name && actions.some(({ at }) => row[at] && isTick(row[at])) && !/^totals?$/i.test(Name)) {
      throw new Unreadable(`row ${down + 1} has no PermissionName. ${REMEDY}`);
    }
    // A line of text under the table names no role.
    if (!resource && !(Name && Type && /^(tenant|folder|mixed)$/i.test(Type))) continue;
    // A sheet that was tidied by hand names a role only in its first row.
    if (Name) role = roles.get(Name) ?? { Name, Type, Permissions: [] };
    if (!role) continue;
    checkLimit('roles', roles.set(role.Name, role).size);
    for (const { action, at } of resource ? actions : []) {
      const cell = row[at];
      if (!cell) continue;
      const IsGranted = cell.mark.words ? undefined : GRANTED.get(cell.mark.kind);
      role.Permissions.push({ Name: `${resource}.${action}`, Scope, IsGranted: IsGranted ?? cell.printed });
    }
  }
  return roles.size ? [...roles.values()] : undefined;
}
