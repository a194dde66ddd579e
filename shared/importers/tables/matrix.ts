import { foldName } from '@/shared/catalog/names';
import type { DraftTable, Label, Reading } from '../draft';
import { isRoleName } from '../words/label-words';

/** A table by its meaning, whichever way it is printed. */
export interface Matrix {
  roles: Label[];
  capabilities: Label[];
  cell(role: number, capability: number): Reading | undefined;
}

/** Where two groups have a role of one name, as Organization and Project may each have an Admin. */
function toldApart(roles: Label[]): Label[] {
  const sections = new Map<string, Set<string | undefined>>();
  for (const { name, section } of roles)
    sections.set(name, (sections.get(name) ?? new Set<string | undefined>()).add(section));
  const isShared = ({ name, section }: Label): boolean => !!section && (sections.get(name)?.size ?? 0) > 1;
  return roles.map((role) => (isShared(role) ? { ...role, name: `${role.section} ${role.name}` } : role));
}

export function matrixOf({ rolesIn, role, title, rows, columns, cells }: DraftTable): Matrix {
  if (rolesIn === 'columns') {
    return { roles: toldApart(columns), capabilities: rows, cell: (across, down) => cells[down]?.[across] };
  }
  if (rolesIn === 'rows') {
    return { roles: toldApart(rows), capabilities: columns, cell: (down, across) => cells[down]?.[across] };
  }
  const part = foldName(title).includes(foldName(role)) ? undefined : title || undefined;
  return {
    roles: [{ name: role.trim() || title || 'Role' }],
    capabilities: rows.flatMap((row) =>
      columns.map(({ name }) => ({
        name: columns.length > 1 ? `${row.name}.${name}` : row.name,
        section: row.section ?? part,
        note: row.note,
      })),
    ),
    cell: (_, at) => cells[Math.floor(at / columns.length)]?.[at % columns.length],
  };
}

/** The roles that a head such as "Guest, Reporter" names. Any other label gives none. */
export function partsOfRole(name: string): string[] {
  const parts = name.split(/\s*(?:[,/、]|\s&\s|\s(?:and|or)\s)\s*/).filter(Boolean);
  return parts.length > 1 && !name.includes('(') && parts.every(isRoleName) ? parts : [];
}
