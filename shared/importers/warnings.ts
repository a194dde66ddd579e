import { isFillName } from './cells/colours';
import { marksOf, type DraftTable } from './draft';

const SHOWN_MARKS = 5;

export const nameOfTable = ({ title }: DraftTable, at: number): string =>
  `Table ${at + 1}${title ? ` (${title})` : ''}`;

/** The one sign that stands for both yes and no, as after a save in an encoding that has no ticks. */
export function lostMarks(table: DraftTable): string | undefined {
  const [commonest, ...others] = marksOf(table).filter(({ printed }) => printed);
  const cells = table.rows.length * table.columns.length;
  if (commonest?.effect !== 'unknown' || commonest.count < cells * 0.7) return undefined;
  // A lost tick turns into a question mark or a foreign letter, never into a plain one.
  if (/^\w+$/.test(commonest.printed) || isFillName(commonest.printed)) return undefined;
  if (others.some(({ effect }) => effect === 'allow' || effect === 'deny')) return undefined;
  const sign = `${commonest.count} of its ${cells} cells hold the same sign, “${commonest.printed}”`;
  return `Its marks cannot be told apart: ${sign}. The text was probably saved in the wrong encoding. Import the original page, or save it again as UTF-8.`;
}

function causeOf(printed: string): string {
  if (isFillName(printed)) return `“${printed}” is only a background colour, and no legend says what it means`;
  return printed ? `“${printed}” could not be read` : 'An empty cell could be yes or no here';
}

/** Everything that the user should look at in one table. */
export function warningsOf(table: DraftTable): string[] {
  const lost = lostMarks(table);
  if (lost) return [lost];
  const unread = marksOf(table).filter(({ effect }) => effect === 'unknown');
  const shown = unread.slice(0, SHOWN_MARKS).map(({ printed, count, first }) => {
    const place = `row “${table.rows[first.row]?.name}”, column “${table.columns[first.column]?.name}”`;
    return `${causeOf(printed)}, so ${count > 1 ? `${count} cells are unknown, the first in` : 'one cell is unknown, in'} ${place}.`;
  });
  const rest = unread.slice(SHOWN_MARKS).reduce((sum, { count }) => sum + count, 0);
  return [...table.notices, ...shown, ...(rest ? [`Unknown cells with other marks: ${rest}.`] : [])];
}
