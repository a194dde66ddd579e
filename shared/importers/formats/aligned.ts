import { sharingCells } from '../cells/cell';
import { checkLimit } from '../limits';
import type { Block } from './blocks';

/** Columns set apart by runs of spaces, as copied from a terminal or a PDF. */
export function alignedBlocks(text: string): Block[] {
  const lines = text.split('\n').filter((line) => /[^\s=-]/.test(line));
  let cells = 0;
  const rows = lines.map((line) => {
    const texts = line.trim().split(/\s{2,}/);
    checkLimit('cells', (cells += texts.length));
    return texts;
  });
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  const header = rows.find(({ length }) => length > 1);
  if (header?.length === width - 1) header.unshift('');
  // Spaces do not say which cell of a short row is the empty one.
  if (width < 3 || rows.some(({ length }) => length > 1 && length < width)) return [];
  checkLimit('columns', width);
  const cell = sharingCells();
  return [{ kind: 'table', rows: rows.map((row) => row.map((each) => cell(each))) }];
}
