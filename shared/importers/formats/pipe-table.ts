import { readMark } from '../cells/mark';
import { LIMITS } from '../limits';

// Tables are found line by line, since a strict parser drops those that people really write: a rule with too few
// columns or none at all, a row without its outer pipes, a row broken over lines.
export const isRule = (line: string): boolean => /^[\s|:+=─-╿-]+$/.test(line) && /[-=─━═]/.test(line);
export const hasPipe = (line: string): boolean => /(?<!\\)[|│┃║]/.test(line);

function splitRow(line: string): string[] {
  const parts = /[\\│┃║]/.test(line) ? line.split(/(?<!\\)[|│┃║]/) : line.split('|');
  const canBeOpen = /`|\{\{/.test(line);
  const texts: string[] = [];
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] ?? '';
    const next = parts[at + 1] ?? '';
    // A pipe inside a code span or a template tag ends no cell.
    const isOpen =
      canBeOpen && (/^[^`]*`[^`]*$/.test(part) ? /^[^`]*`[^`]*$/.test(next) : /\{\{[^}]*$/.test(part.slice(-200)));
    texts.push((isOpen && ++at < parts.length ? `${part}|${next}` : part).trim());
  }
  if (texts[0] === '') texts.shift();
  if (texts.at(-1) === '') texts.pop();
  return texts;
}

export function readPipeTable(lines: string[], start: number): { rows: string[][]; end: number } {
  const rows: string[][] = [];
  const ruled = new Set<number>();
  let end = start;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? '';
    const width = rows[0]?.length ?? 0;
    if (isRule(line) && /^[+─-╿]/.test(line)) ruled.add(rows.length);
    if (isRule(line) && (hasPipe(line) || /^[+─-╿]/.test(line))) continue;
    if (hasPipe(line)) {
      const texts = splitRow(line);
      const last = rows.at(-1);
      // Text copied from a page can break a row after any cell. Its pieces then lack the pipe that the header starts with.
      const isPiece = !!lines[start]?.startsWith('|') && !line.startsWith('|') && !lines[end - 1]?.startsWith('|');
      if (isPiece && last && last.length + texts.length <= width) for (const text of texts) last.push(text);
      else if (line === '|' && last && last.length < width) last.push('');
      else rows.push(texts);
    } else if (!carriesOn(lines, end, width)) break;
  }
  return { rows: ruled.size > 2 ? unwrapped(rows, ruled) : rows, end };
}

/** In a table with a rule under each row, a line with no marks of its own carries on the line above. */
function unwrapped(lines: string[][], ruled: ReadonlySet<number>): string[][] {
  const rows: string[][] = [];
  for (const [at, texts] of lines.entries()) {
    const last = rows.at(-1);
    const hasMarks = texts.slice(1).some((text) => text && !['text', 'limit'].includes(readMark(text).kind));
    if (!last || ruled.has(at) || hasMarks) rows.push(texts);
    else
      texts.forEach(
        (text, column) => (last[column] = `${last[column] ?? ''} ${text}`.trim().slice(0, LIMITS.cellLength)),
      );
  }
  return rows;
}

/** Whether a table goes on after a line without cells, as it does when pasted with a blank line after each row. */
function carriesOn(lines: string[], at: number, width: number): boolean {
  if (lines[at] && !/^\{[%{].*\}$/.test(lines[at])) return false;
  const [next = '', after = ''] = lines.slice(at + 1, at + 7).filter(Boolean);
  if (!hasPipe(next)) return false;
  return isRule(next) || (splitRow(next).length === width && !(isRule(after) && hasPipe(after)));
}
