import type { Effect } from '@/shared/decision/types';
import { readMark } from '../cells/mark';
import { markdownCell } from '../formats/markdown-cell';
import { LEVELS, LIMITING, NEGATING, PERMITTING } from '../words/mark-words';
import { filledCells, type PlacedTable } from './split-tables';

const FOOTNOTE_LINE =
  /^(?:[-*+] (?=[*†‡§¹²³⁴⁵⁶⁷⁸⁹[(<\\]))?(?:\[\^([^\]]{1,40})\]:?|<sup>(.{1,60}?)<\/sup>|[[(^](\w{1,2})[\])^]|(\d{1,2})[.):]?\s|([⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ]{1,2}|[†‡§※]{1,2}\d?|(?:\\?\*){1,3}\d?(?![^*]{1,200}\*)))\s*(\S.*)/;

/** The footnotes among some lines, by their marks. The first of a mark counts. */
export function footnotesOf(lines: readonly string[]): Map<string, string> {
  const notes = new Map<string, string>();
  for (const line of lines) {
    const [, ...parts] = FOOTNOTE_LINE.exec(line.slice(0, 1000)) ?? [];
    const text = parts.pop();
    const mark = parts
      .find(Boolean)
      ?.replace(/<[^<>]*>|\\/g, '')
      .normalize('NFKC');
    if (mark && text && !notes.has(mark)) notes.set(mark, text);
  }
  return notes;
}

export interface Meaning {
  effect: Effect;
  words: string;
}

export function meaningOf(words: string): Meaning | undefined {
  const { kind } = readMark(words);
  if (kind === 'yes' || kind === 'full') return { effect: LIMITING.occursIn(words) ? 'conditional' : 'allow', words };
  if (LIMITING.occursIn(words)) return { effect: 'conditional', words };
  if (kind === 'no' || NEGATING.occursIn(words)) return { effect: 'deny', words };
  if (LEVELS.occursIn(words)) return { effect: 'conditional', words };
  return PERMITTING.occursIn(words) ? { effect: 'allow', words } : undefined;
}

const LEGEND_ENTRY =
  /(?:^|[\s(])["“'`*]{0,2}([^\s"“”'`*]{1,2}|blank|empty)["”'`*]{0,2}\s*(?:[=＝]|[:：—–] ?|- |(?:means|indicates|denotes) )\s*(\S.{0,120})/iu;

/** A line of coloured dots, each followed by its meaning and nothing between. */
const DOT_ENTRY = /([🟢🔵🟡🟠🔴⚪⚫🟣●○◐])\uFE0F?\s+(\p{L}[\p{L} -]{1,40})/gu;

export const isLegend = ({ rows }: PlacedTable): boolean =>
  rows.length <= 12 && /^(symbols?|marks?|icons?|signs?|legend|記号|符号|标记|기호)$/i.test(rows[0]?.[0]?.text ?? '');

/** What a document says its marks mean, in lines ("△ = own only") or in a small table. */
export function legendOf(lines: readonly string[], tables: readonly PlacedTable[]): Map<string, Meaning> {
  const legend = new Map<string, Meaning>();
  const add = (mark: string, words: string): void => {
    const sign = /^(blank|empty)$/i.test(mark) ? '' : readMark(mark).sign;
    const meaning = legend.has(sign) ? undefined : meaningOf(markdownCell(words).text);
    if (meaning) legend.set(sign, meaning);
  };
  for (const line of lines) {
    for (const part of line
      .slice(0, 600)
      .replace(/^([-*] )?\W{0,2}(legend|key)\W{1,3}\s/i, '')
      .split(/[,;|、，·]|\s\/\s|\.\s/)) {
      const [whole = '', mark, words] = LEGEND_ENTRY.exec(part) ?? [];
      const startsPart = whole && /^[\s*-]*$/.test(part.slice(0, part.indexOf(whole)));
      if (mark && words && (startsPart || /[=＝]|means|indicates|denotes/.test(whole))) add(mark, words);
    }
  }
  for (const line of lines) {
    const entries = [...line.slice(0, 600).matchAll(DOT_ENTRY)];
    if (entries.length > 1) for (const [, mark = '', words = ''] of entries) add(mark, words);
  }
  for (const { rows } of tables.filter(({ rows }) => rows.length <= 12)) {
    const pairs = rows.map(filledCells).filter(([mark]) => mark && [...mark.mark.sign].length <= 2);
    if (pairs.length * 2 < rows.length || pairs.some(([, words]) => (words?.text.length ?? 0) < 2)) continue;
    for (const [mark, words] of pairs) if (mark && words && !/\d/.test(mark.printed)) add(mark.printed, words.text);
  }
  return legend;
}
