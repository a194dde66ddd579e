import { foldName, pushTo } from '@/shared/catalog/names';
import type { DraftTable, Label, Reading } from '../draft';
import { checkLimit } from '../limits';
import { ACTIONS } from '../words/label-words';
import { matrixOf, partsOfRole } from './matrix';

export interface MergedRole extends Label {
  at: number;
  aliases: string[];
}

export interface MergedCapability extends Label {
  aliases: Set<string>;
  /** The table that it first stood in. */
  table: DraftTable;
  /** By the place of the role. Missing where no table has the two together. */
  cells: (Reading | undefined)[];
}

/** Tables for one role each repeat their rows, and now and then spell one in the plural. */
const keyOf = (name: string, { rolesIn }: DraftTable): string =>
  rolesIn === 'title' ? foldName(name).replace(/s(?=\.[^.]*$)/, '') : foldName(name);

// Each row is compared with the latest few of its name. Thousands of sections may each have a "Delete".
const COMPARED_ROWS = 8;

function isSame(
  known: MergedCapability,
  label: Label,
  table: DraftTable,
  cells: MergedCapability['cells'],
  places: number[],
): boolean {
  const pairs = places.filter((at) => cells[at]).map((at) => [known.cells[at]?.effect, cells[at]?.effect]);
  if (pairs.some(([earlier, effect]) => earlier && earlier !== effect)) return false;
  if (table.rolesIn === 'title' && known.table.rolesIn === 'title' && known.table.role !== table.role) {
    return !label.section || !known.section || known.section === label.section;
  }
  if (known.section !== label.section) return false;
  const bringsRoles = pairs.some(([earlier]) => !earlier);
  return known.table.title === table.title || (bringsRoles && !ACTIONS.is(label.name));
}

/** One list of roles and one of capabilities. Rows of one name are one capability only where their cells agree. */
export function mergeTables(tables: DraftTable[]): { roles: MergedRole[]; capabilities: MergedCapability[] } {
  const matrices = tables.map((table) => ({ table, ...matrixOf(table) }));
  const printed = new Set(matrices.flatMap(({ roles }) => roles.map(({ name }) => foldName(name))));
  const roles = new Map<string, MergedRole>();
  const placesOf = (label: Label): number[] => {
    const parts = partsOfRole(label.name);
    const isSplit = parts.some((part) => printed.has(foldName(part)));
    return (isSplit ? parts : [label.name]).map((name, part) => {
      const role = roles.get(foldName(name)) ?? { ...label, name, at: roles.size, aliases: isSplit ? [] : parts };
      if (isSplit && !part && !role.aliases.includes(label.name)) role.aliases.push(label.name);
      checkLimit('roles', roles.set(foldName(name), role).size);
      return role.at;
    });
  };
  const capabilities: MergedCapability[] = [];
  const byName = new Map<string, MergedCapability[]>();
  for (const { table, ...matrix } of matrices) {
    const places = matrix.roles.map(placesOf);
    const allPlaces = places.flat();
    for (const [row, label] of matrix.capabilities.entries()) {
      const cells: MergedCapability['cells'] = [];
      places.forEach((ats, role) => {
        const cell = matrix.cell(role, row);
        if (cell) for (const at of ats) cells[at] = reconciled(cells[at], cell);
      });
      const key = keyOf(label.name, table);
      let capability = byName
        .get(key)
        ?.slice(-COMPARED_ROWS)
        .find((known) => isSame(known, label, table, cells, allPlaces));
      if (!capability) {
        capability = { ...label, aliases: new Set(), table, cells };
        checkLimit('capabilities', capabilities.push(capability));
        pushTo(byName, key, capability);
      }
      capability.section ??= label.section;
      if (foldName(label.name) !== foldName(capability.name)) capability.aliases.add(label.name);
      const known = capability.cells;
      if (known !== cells) for (const at of allPlaces) known[at] ??= cells[at];
    }
  }
  return { roles: [...roles.values()], capabilities };
}

const TWICE: Reading = {
  effect: 'unknown',
  printed: '',
  note: 'The table lists this role twice, with different marks.',
};

function reconciled(earlier: Reading | undefined, cell: Reading): Reading {
  return !earlier || earlier.effect === cell.effect ? cell : TWICE;
}
