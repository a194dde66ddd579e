const isAscii = (text: string): boolean => !/[^ -~]/.test(text);

/** Lower case, with compatibility forms such as full-width letters made plain. */
export const fold = (text: string): string =>
  (isAscii(text) ? text : text.normalize('NFKC').replaceAll('’', "'")).toLowerCase().trim();

/** The words of a label, also where it is written as an identifier (`OrgAdmin`, `org_admin`). */
export function wordsOf(text: string): string[] {
  // Most labels need none of the Unicode tables, which cost several times as much.
  if (isAscii(text) && !/[a-z][A-Z]/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return fold(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Scripts that put no space between words, or join endings to them, so that a word is found inside a longer run. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

export interface WordList {
  entries: readonly string[];
  /** Whether the text is one entry, and nothing more. */
  is(text: string): boolean;
  /** Whether an entry of one word occurs in the text. */
  occursIn(text: string): boolean;
}

/** Entries are separated by commas. */
export function wordList(list: string): WordList {
  const entries = list.split(',').map((entry) => entry.trim());
  const phrases = new Set(entries.map((entry) => wordsOf(entry).join(' ')));
  const unspaced = [...phrases].filter((phrase) => UNSPACED.test(phrase));
  return {
    entries,
    is: (text) => phrases.has(/^[a-z\d]*$/.test(text) ? text : wordsOf(text).join(' ')),
    occursIn: (text) =>
      wordsOf(text).some((word) => phrases.has(word)) ||
      (UNSPACED.test(text) && unspaced.some((phrase) => text.includes(phrase))),
  };
}
