import { sharingCells, type Cell } from '../cells/cell';
import { checkLimit } from '../limits';
import type { Block } from './blocks';
import { htmlBlocks } from './html';
import { markdownCell } from './markdown-cell';

// Tables are found line by line, since a strict parser drops those that people really write: a rule with too few
// columns or none at all, a row without its outer pipes, a row broken over lines.
const isRule = (line: string): boolean => /^[\s|:+=─-╿-]+$/.test(line) && /[-=─━═]/.test(line);
const hasPipe = (line: string): boolean => /(?<!\\)[|│┃║]/.test(line);

function splitRow(line: string): string[] {
  const parts = line.split(/(?<!\\)[|│┃║]/);
  const texts: string[] = [];
  for (let at = 0; at < parts.length; at++) {
    const [part = '', next = ''] = [parts[at], parts[at + 1]];
    // A pipe inside a code span or a template tag ends no cell.
    const isOpen = /^[^`]*`[^`]*$/.test(part) ? /^[^`]*`[^`]*$/.test(next) : /\{\{[^}]*$/.test(part.slice(-200));
    texts.push((isOpen && ++at < parts.length ? `${part}|${next}` : part).trim());
  }
  if (texts[0] === '') texts.shift();
  if (texts.at(-1) === '') texts.pop();
  return texts;
}

function readTable(lines: string[], start: number): { rows: string[][]; end: number } {
  const rows: string[][] = [];
  let end = start;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? '';
    const width = rows[0]?.length ?? 0;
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
  return { rows, end };
}

/** Whether a table goes on after a line without cells, as it does when pasted with a blank line after each row. */
function carriesOn(lines: string[], at: number, width: number): boolean {
  if (lines[at] && !/^\{[%{].*\}$/.test(lines[at])) return false;
  const [next = '', after = ''] = lines.slice(at + 1, at + 7).filter(Boolean);
  if (!hasPipe(next)) return false;
  return isRule(next) || (splitRow(next).length === width && !(isRule(after) && hasPipe(after)));
}

function htmlTableEnd(lines: string[], start: number): number {
  let depth = 0;
  for (let at = start; at < lines.length; at++) {
    for (const [tag] of lines[at]?.matchAll(/<\/?table\b/gi) ?? []) depth += tag[1] === '/' ? -1 : 1;
    if (depth <= 0) return at + 1;
  }
  return lines.length;
}

function withoutComments(text: string): string {
  const [first, ...rest] = text.split('<!--');
  return first + rest.map((part) => (part.includes('-->') ? part.slice(part.indexOf('-->') + 3) : part)).join('');
}

function headingOf(line: string, next: string): { level: number; source: string } | undefined {
  const [, hashes, source = ''] = /^(#{1,6})\s+(.*)/.exec(line) ?? [];
  if (hashes) return { level: hashes.length, source: source.replace(/\s#{1,6}$/, '') };
  const tagged = /^<h([1-6])\b/i.exec(line)?.[1];
  if (tagged) return { level: Number(tagged), source: line };
  const tab = /^(?:=== |<Tab\w* .{0,100}?(?:label|title)=|\{% tab title=)"([^"]+)"/.exec(line)?.[1];
  if (tab) return { level: 7, source: tab };
  return /^(={3,}|-{3,})$/.test(next) ? { level: next.startsWith('=') ? 1 : 2, source: line } : undefined;
}

export function markdownBlocks(text: string): Block[] {
  const cell: (text: string) => Cell = sharingCells(markdownCell);
  const lines = withoutComments(text)
    .split('\n')
    .map((line) => line.trim().replace(/^(>\s?){1,5}/, ''));
  const blocks: Block[] = [];
  let at = lines[0] === '---' ? lines.indexOf('---', 1) + 1 : 0;
  const title = lines.slice(0, at).find((line) => line.startsWith('title:'));
  if (title)
    blocks.push({
      kind: 'heading',
      level: 0,
      text: title
        .slice(6)
        .trim()
        .replace(/^["']|["']$/g, ''),
    });
  let cells = 0;
  let fenced = false;
  while (at < lines.length) {
    const line = lines[at] ?? '';
    if (/^(```|~~~)/.test(line)) fenced = !fenced;
    if (/(?<!`)<table\b/i.test(line)) {
      const end = htmlTableEnd(lines, at);
      for (const block of htmlBlocks(lines.slice(at, end).join('\n'), cell)) blocks.push(block);
      at = end;
    } else if (hasPipe(line) && !/^#{1,6}\s[^|]/.test(line.replace(/^# \|/, ''))) {
      const { rows, end } = readTable(lines, at);
      checkLimit('cells', (cells += rows.reduce((sum, row) => sum + row.length, 0)));
      if (rows.length > 1) blocks.push({ kind: 'table', rows: rows.map((row) => row.map((each) => cell(each))) });
      else blocks.push({ kind: 'text', text: line });
      at = end;
    } else {
      const heading = line && !fenced ? headingOf(line, lines[at + 1] ?? '') : undefined;
      if (heading) blocks.push({ kind: 'heading', level: heading.level, text: cell(heading.source).text });
      else if (line && !isRule(line)) blocks.push({ kind: 'text', text: line });
      at++;
    }
  }
  return blocks;
}
