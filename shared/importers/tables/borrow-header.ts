import { isBlank, isSureMark, type Cell } from '../cells/cell';
import type { Block } from '../formats/blocks';
import { checkLimit } from '../limits';

const hasText = (row: Cell[]): boolean => !row.every(isBlank);
const isMarked = (row: Cell[]): boolean => row.slice(1).some(isSureMark);
const isAllMarks = (row: Cell[]): boolean =>
  isMarked(row) && row.slice(1).every((cell) => isBlank(cell) || isSureMark(cell));

/**
 * Gives a table that starts with marks the header of the table before, if that is as wide. Data grids keep a fixed
 * header in a table of its own, and documents print theirs only once.
 */
export function withBorrowedHeaders(blocks: Block[]): Block[] {
  let header: Cell[] | undefined;
  let borrowed = 0;
  return blocks.map((block) => {
    if (block.kind !== 'table') return block;
    const first = block.rows.find((row) => hasText(row.slice(1)));
    if (!first) return block;
    if (!isAllMarks(first)) {
      header = isMarked(first) ? undefined : first;
      return block;
    }
    // A grid's header can end in an empty cell above the scroll bar.
    if (!header || header.length < first.length || hasText(header.slice(first.length))) return block;
    checkLimit('cells', (borrowed += header.length));
    return { ...block, rows: [header, ...block.rows] };
  });
}
