import { readRoles } from '@/shared/asking/adapters/role-lists';
import { listOf, objectOf, textOf } from '@/shared/asking/loose-json';
import type { Cell } from '../cells/cell';
import type { MarkKind } from '../cells/mark';
import type { Grid } from '../formats/blocks';
import { checkLimit, Unreadable } from '../limits';
import { contentOfGrants, type Content, type Grants } from './grants';

const ACTIONS = ['View', 'Edit', 'Create', 'Delete'];
const LEVELS = new Map([
  ['tenant', 'tenant'],
  ['global', 'tenant'],
  ['folder', 'folder'],
]);
const GRANTED = new Map<MarkKind | undefined, boolean>([
  ['yes', true],
  ['x', true],
  ['no', false],
  ['blank', false],
]);
const MIXED = 'A mixed role assigned at the tenant counts in every folder, except one with its own assignment.';

const levelOf = (word: unknown): string | undefined => LEVELS.get(textOf(word)?.toLowerCase() ?? '');

/** The reply of `/odata/Roles`, its list alone, or one role. */
export function orchestratorRolesIn(data: unknown): unknown[] | undefined {
  const items = Array.isArray(data) ? listOf(data) : 'value' in objectOf(data) ? listOf(objectOf(data).value) : [data];
  const isRole = (item: unknown): boolean =>
    'Name' in objectOf(item) && ['Permissions', 'IsStatic'].some((key) => key in objectOf(item));
  return items.some(isRole) ? items : undefined;
}

/** Rows whose `IsGranted` is neither true nor false. */
export function unreadGrants(items: unknown[]): (Grants[number] & { printed: string })[] {
  return items.map(objectOf).flatMap(({ Name, Permissions }) =>
    listOf(Permissions)
      .map(objectOf)
      .flatMap((row) => {
        const [role, capability] = [textOf(Name), textOf(row.Name)];
        if (!role || !capability || typeof row.IsGranted === 'boolean') return [];
        return [{ role, capability, effect: 'unknown', printed: textOf(row.IsGranted) ?? '' } as const];
      }),
  );
}

export function contentOfOrchestrator(items: unknown[]): Content {
  const roles = readRoles({ value: items }, { format: 'orchestrator', request: { url: '' } });
  const grants = roles.flatMap(({ name: role, permissions = [] }): Grants => [
    { role, capability: '', effect: 'deny' },
    ...permissions.map(
      ({ action, answer }) => ({ role, capability: action, effect: answer === 'allow' ? 'allow' : 'deny' }) as const,
    ),
  ]);
  const content = contentOfGrants([...grants, ...unreadGrants(items)]);
  if (!content.capabilities.length) {
    throw new Unreadable('its roles list no permissions. Ask for them with /odata/Roles?$expand=Permissions');
  }
  const rows = items.flatMap((item) => listOf(objectOf(item).Permissions).map(objectOf));
  const scopes = new Map(rows.map(({ Name, Scope }) => [Name, levelOf(Scope)]));
  const byName = new Map(roles.map((role) => [role.name, role]));
  return {
    levels: [{ id: 'tenant' }, { id: 'folder', nests: true }],
    capabilities: content.capabilities.map(({ name }) => ({ name, level: scopes.get(name) })),
    roles: content.roles.map((role) => {
      const { type, permissions } = byName.get(role.name) ?? {};
      const otherwise = permissions ? role.otherwise : 'unknown';
      return { ...role, level: levelOf(type), givesWay: type === 'mixed' ? MIXED : undefined, otherwise };
    }),
  };
}

/** The PowerShell module's CSV has a row for each role and resource. This gives the same roles as the API would. */
export function orchestratorRolesOfTable(grid: Grid): unknown[] | undefined {
  const headsOf = (row: Cell[]): string[] => row.map(({ text }) => text.toLowerCase().replace(/[\s_-]/g, ''));
  const start = grid
    .slice(0, 10)
    .findIndex((row) => ['name', 'permissionname', 'view'].every((head) => headsOf(row).includes(head)));
  if (start < 0) return undefined;
  const heads = headsOf(grid[start] ?? []);
  const roles = new Map<string, { Name: string; Type?: string; Permissions: unknown[] }>();
  for (const row of grid.slice(start + 1)) {
    const cellAt = (head: string): Cell | undefined => row[heads.indexOf(head.toLowerCase())];
    const [Name, Type, resource, Scope] = ['name', 'type', 'permissionname', 'scope'].map((head) => cellAt(head)?.text);
    if (!Name || !resource || resource.toLowerCase() === 'permissionname') continue;
    const role = roles.get(Name) ?? { Name, Type, Permissions: [] };
    checkLimit('roles', roles.set(Name, role).size);
    for (const action of ACTIONS.filter(cellAt)) {
      const { mark, printed = '' } = cellAt(action) ?? {};
      const IsGranted = mark?.words ? undefined : GRANTED.get(mark?.kind);
      role.Permissions.push({ Name: `${resource}.${action}`, Scope, IsGranted: IsGranted ?? printed });
    }
  }
  return roles.size ? [...roles.values()] : undefined;
}
