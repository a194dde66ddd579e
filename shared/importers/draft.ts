import type { Effect } from '@/shared/decision/types';

/** What one cell was read as. Cells that print the same share one reading. */
export interface Reading {
  effect: Effect;
  printed: string;
  /** The condition of a conditional cell, the explanation of a no, or why the cell could not be read. */
  note?: string;
}

export interface Label {
  name: string;
  section?: string;
  note?: string;
}

/** A table as it was read, which the user can correct before it becomes a catalog. */
export interface DraftTable {
  title: string;
  included: boolean;
  /** With `title`, the table is about one role: rows are things and columns are actions on them. */
  rolesIn: 'columns' | 'rows' | 'title';
  /** The role of a table that is about one. */
  role: string;
  columns: Label[];
  rows: Label[];
  /** By row, then column. A cell that the table does not print is missing. */
  cells: (Reading | undefined)[][];
  /** What the user should know about how it was read. */
  notices: string[];
}

export function swapAxes(table: DraftTable): DraftTable {
  return { ...table, rolesIn: table.rolesIn === 'columns' ? 'rows' : 'columns' };
}

function corrected({ printed, note, effect: was }: Reading, effect: Effect): Reading {
  if (effect === was) return { printed, note, effect };
  return { printed, effect, note: effect === 'conditional' ? printed || undefined : undefined };
}

export function correctCell(table: DraftTable, row: number, column: number, effect: Effect): DraftTable {
  const cells = [...(table.cells[row] ?? [])];
  cells[column] = corrected(cells[column] ?? { printed: '', effect: 'unknown' }, effect);
  return { ...table, cells: table.cells.with(row, cells) };
}

/** Says what a mark means wherever the table prints it, or with `was`, wherever it was read as that. */
export function correctMark(table: DraftTable, printed: string, effect: Effect, was?: Effect): DraftTable {
  const shared = new Map<Reading, Reading>();
  const correct = (cell: Reading | undefined): Reading | undefined => {
    if (cell?.printed !== printed || cell.effect !== (was ?? cell.effect)) return cell;
    if (!shared.has(cell)) shared.set(cell, corrected(cell, effect));
    return shared.get(cell);
  };
  return { ...table, cells: table.cells.map((cells) => cells.map(correct)) };
}

export interface MarkUse extends Reading {
  count: number;
  first: { row: number; column: number };
}

const marksByCells = new WeakMap<DraftTable['cells'], MarkUse[]>();

/** The distinct marks of a table, those that could not be read first. */
export function marksOf(table: DraftTable): readonly MarkUse[] {
  const known = marksByCells.get(table.cells);
  if (known) return known;
  const uses = new Map<string, MarkUse>();
  const byReading = new Map<Reading, MarkUse>();
  table.cells.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (!cell) return;
      let use = byReading.get(cell);
      if (!use) {
        const key = `${cell.effect} ${cell.printed}`;
        use = uses.get(key) ?? { ...cell, count: 0, first: { row, column } };
        uses.set(key, use);
        byReading.set(cell, use);
      }
      use.count++;
    }),
  );
  const isUnread = (use: MarkUse): number => Number(use.effect === 'unknown');
  const marks = [...uses.values()].sort((a, b) => isUnread(b) - isUnread(a) || b.count - a.count);
  marksByCells.set(table.cells, marks);
  return marks;
}
