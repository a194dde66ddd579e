import { isBlank, isMark, isSureMark, type Cell } from '../cells/cell';
import type { Grid } from '../formats/blocks';
import { ACTIONS, CAPABILITY_HEADS, isRoleName, REMARK_HEADS, ROLE_HEADS, shareOf } from '../words/label-words';

export interface Header {
  /** Its place in the grid. */
  at: number;
  cells: Cell[];
  /** For each column, the head that groups it with others. */
  groups: (string | undefined)[];
}

const SEARCHED_ROWS = 12;
export const SAMPLED_ROWS = 500;

/** Rows from all over the table, enough to tell what a column holds. */
export function sampleOf(rows: Grid): Grid {
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  return rows.filter((_, at) => at % step === 0);
}

function columnsOfMarks(rows: Grid): number[] {
  const sample = sampleOf(rows);
  const all = (rows[0] ?? []).map((_, at) => at).slice(1);
  const holding = (test: (cell: Cell | undefined) => boolean): number[] =>
    all.filter(
      (at) => sample.filter((row) => test(row[at])).length * 3 >= sample.filter((row) => !isBlank(row[at])).length,
    );
  return [holding(isSureMark), holding(isMark)].find(({ length }) => length) ?? all;
}

/** A group's head stands once, over the first of its columns, unless its cell is merged across them. */
function groupsOver(row: Cell[]): (string | undefined)[] {
  let group: string | undefined;
  return row.map(({ text }, at) => (group = at === 0 ? undefined : text || group));
}

function fitAsHeader(row: Cell[], columns: number[]): number {
  const cells = columns.flatMap((at) => row[at] ?? []);
  const own = cells.filter((cell) => cell.text && cell.mergedWith !== 'left');
  if (own.length * 2 <= cells.length && cells.length > 1) return 0;
  const isKnown = ({ text }: Cell): boolean => isRoleName(text) || ACTIONS.is(text);
  const corner = row[0]?.text ?? '';
  const hasCorner = CAPABILITY_HEADS.is(corner) || ROLE_HEADS.is(corner);
  const isRemark = REMARK_HEADS.occursIn(corner) || shareOf(own, ({ text }) => text.length > 80) > 0.5;
  return ((own.length / cells.length) * 4 + shareOf(own, isKnown) + (hasCorner ? 0.5 : 0)) * (isRemark ? 0.5 : 1);
}

/** The row that names the columns: above the first marks, and the fullest of the rows there. */
export function findHeader(rows: Grid): Header | undefined {
  const columns = columnsOfMarks(rows);
  const fits: number[] = [];
  let hasMarks = false;
  for (const row of rows) {
    const filled = columns.filter((at) => !isBlank(row[at]));
    // A role can be called "None", so the first row needs more to be taken for marks.
    hasMarks = shareOf(filled, (at) => isSureMark(row[at])) >= (fits.length ? 0.5 : 1);
    hasMarks &&= fits.length > 0 || !CAPABILITY_HEADS.is(row[0]?.text ?? '');
    if (hasMarks || fits.length >= SEARCHED_ROWS) break;
    fits.push(filled.length ? fitAsHeader(row, columns) : 0);
  }
  // In a table of words such as "Read" and "Full", nothing shows where the marks start.
  const best = Math.max(0, ...fits);
  let at = fits.findIndex((fit) => fit > 0 && fit >= (hasMarks ? best - 0.3 : Math.min(best, 4)));
  const repeats = (row: Cell[] = []): boolean => new Set(columns.map((each) => row[each]?.text)).size < columns.length;
  const below = rows[at + 1];
  const continuesBelow = (fits[at + 1] ?? 0) >= 4 && (!below?.[0]?.text || below[0].mergedWith === 'above');
  if (at >= 0 && repeats(rows[at]) && continuesBelow) at++;
  const [above = [], cells] = [rows[at - 1], rows[at]];
  if (!cells) return undefined;
  const groups = groupsOver(above);
  return {
    at,
    // A head that spans both rows of a header may stand only in the upper one.
    cells: cells.map((cell, column) => (isBlank(cell) && !columns.includes(column) ? (above[column] ?? cell) : cell)),
    groups: groups.map((group, column) => (group === cells[column]?.text ? undefined : group)),
  };
}
