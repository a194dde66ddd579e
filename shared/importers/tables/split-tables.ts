import { BLANK, isBlank, isMark, isSureMark, type Cell } from '../cells/cell';
import type { Block, Grid } from '../formats/blocks';
import { checkLimit } from '../limits';
import { ACTIONS, isRoleName, shareOf } from '../words/label-words';
import { withBorrowedHeaders } from './borrow-header';

/** A table with the text around it. */
export interface PlacedTable {
  rows: Grid;
  caption?: string;
  /** The headings that it lies under, outermost first. */
  headings: string[];
  /** Whether the last of them comes after the table before. */
  hasOwnHeading: boolean;
  /** The lines between this table and its neighbours. */
  before: string[];
  after: string[];
}

export const filledCells = (row: Cell[]): Cell[] => row.filter((cell) => !isBlank(cell) && cell.mergedWith !== 'left');

/** A row of one cell, as the line of text that it is. */
export function lineOf(row: Cell[]): string {
  return filledCells(row)
    .map(({ printed, footnotes, isNote }) => (isNote || !printed ? `[^${footnotes[0]}] ${printed}` : printed))
    .join(' ');
}

/** Without the columns that are empty or only carry on a merged cell throughout, and with rows of one length. */
function rectangular(rows: Grid): Grid {
  const used: boolean[] = [];
  for (const row of rows) row.forEach((cell, at) => isBlank(cell) || cell.mergedWith === 'left' || (used[at] = true));
  const columns = used.flatMap((_, at) => at);
  checkLimit('cells', columns.length * rows.length);
  const isWhole = columns.length === used.length;
  return rows.map((row) => (isWhole && row.length === used.length ? row : columns.map((at) => row[at] ?? BLANK)));
}

const headsOf = (row: Cell[]): string =>
  row.slice(1).reduce((heads, { text }) => (text ? `${heads}\n${text}` : heads), '');

const HEADER_ROWS = 12;
/** More empty rows say no more than these, and would crowd a table's own rows out of every sample. */
const KEPT_EMPTY_ROWS = 3;

/** "Full, Read, Read" may well come again further down, and is no header. "View, Edit, Delete" is one. */
function isRowOfLevels(row: Cell[]): boolean {
  const cells = filledCells(row.slice(1));
  const areActions =
    cells.some(({ text }) => /^(create|add|delete|remove)$/i.test(text)) &&
    shareOf(cells, ({ text }) => ACTIONS.is(text)) === 1;
  return !areActions && cells.every((cell) => isMark(cell) && !isRoleName(cell.text));
}

/** Sheets often stack tables, each under a title or an empty row. */
export function stackedTables(rows: Grid): Grid[] {
  const tables: Grid[] = [[]];
  const corners = new Map<string, string | undefined>();
  let hasMarks = false;
  let gap = 0;
  let empty = 0;
  for (const row of rows) {
    empty = row.every(isBlank) ? empty + 1 : 0;
    if (empty > KEPT_EMPTY_ROWS) continue;
    let table = tables.at(-1) ?? [];
    const isMarked = row.some((cell, at) => at > 0 && isSureMark(cell));
    const filled = isMarked ? row : filledCells(row);
    if (!isMarked && filled.length > 1 && (hasMarks || table.length < HEADER_ROWS) && !isRowOfLevels(row)) {
      const namesRoles = gap > 0 && filled.length > 2 && shareOf(filled.slice(1), ({ text }) => isRoleName(text)) > 0.5;
      if (hasMarks && (namesRoles || corners.has(headsOf(row)))) {
        // Only the line just above is the new table's title; what lies before that ends the table before.
        const titled = table.findLastIndex((above) => filledCells(above).length > 0);
        const namesItself = gap === 1 && corners.has(headsOf(row)) && corners.get(headsOf(row)) !== row[0]?.text;
        const isTitle = !namesItself && titled >= table.length - gap && !/^\[\^/.test(lineOf(table[titled] ?? []));
        checkLimit('tables', tables.push((table = isTitle ? table.splice(titled) : [])));
        hasMarks = false;
      }
      if (!hasMarks && table.length < HEADER_ROWS) corners.set(headsOf(row), row[0]?.text);
    }
    gap = !isMarked && filled.length < 2 ? gap + 1 : 0;
    hasMarks ||= isMarked;
    table.push(row);
  }
  return tables;
}

export function placeTables(blocks: Block[]): PlacedTable[] {
  const tables: PlacedTable[] = [];
  let headings: { level: number; text: string }[] = [];
  let hasOwnHeading = false;
  let lines: string[] = [];
  for (const block of withBorrowedHeaders(blocks)) {
    if (block.kind === 'text') lines.push(block.text);
    else if (block.kind === 'heading') {
      headings = [...headings.filter(({ level }) => level < block.level), block];
      hasOwnHeading = true;
    } else {
      for (const rows of stackedTables(block.rows)) {
        const start = rows.findIndex(
          (row) => filledCells(row).length > 1 || (isBlank(row[0]) && filledCells(row).length && row.length === 2),
        );
        const titles = rows.slice(0, start < 0 ? rows.length : start).filter((row) => filledCells(row).length);
        for (const row of titles) lines.push(lineOf(row));
        if (start < 0) continue;
        const before = lines;
        lines = [];
        const caption = block.caption ?? (titles.length ? lineOf(titles.at(-1) ?? []) : undefined);
        const place = { headings: headings.map(({ text }) => text), hasOwnHeading, before, after: lines };
        checkLimit('tables', tables.push({ rows: rectangular(rows.slice(start)), caption, ...place }));
        hasOwnHeading = false;
      }
    }
  }
  return tables;
}
