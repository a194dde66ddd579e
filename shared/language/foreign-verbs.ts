import { ENGLISH } from './lexicons/english';
import { plainOf } from './tokens';
import { LEXICONS } from './translate';
import { meaningOf } from './verbs';

// The verbs of the other lexicons as they stand in an address or a procedure's name: one word, in its plain form.

const INFINITIVE = /(?:e[rl]?n|[aei]r|re)$/;
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]/u;
/** Where a lexicon's word for a meaning is not the one that names in code use. */
const IN_CODE = new Map([['see', 'view']]);

/** French `installer` and `importer` are things in English. */
const isEnglish = (word: string): boolean => [word, word.slice(0, -1), word.slice(0, -2)].some(meaningOf);

/** An address has no accents, and writes `löschen` as `loeschen` or `loschen`. */
const spellings = (form: string): string[] => [form, form.replace(/[äöü]/g, '$&e')].map(plainOf);

function* entries(): Generator<[word: string, english: string]> {
  for (const { verbs, reading } of LEXICONS.filter((lexicon) => lexicon !== ENGLISH)) {
    for (const [english, list] of [...Object.entries(verbs), ...Object.entries(reading ?? {})]) {
      const forms = list.split(/,\s*/).filter((form) => /^[\p{L}ー]{2,}$/u.test(form));
      for (const word of forms.flatMap(spellings)) {
        if (UNSPACED.test(word) || (INFINITIVE.test(word) && !isEnglish(word)))
          yield [word, IN_CODE.get(english) ?? english];
      }
    }
  }
}

let known: { words: Map<string, string>; unspaced: [string, string][] } | undefined;

/** The English for a verb of another language, or else the word itself. Japanese has its verb at the end of the word. */
export function englishVerb(word: string): string {
  if (!known) {
    const words = new Map(entries());
    const unspaced = [...words].filter(([each]) => UNSPACED.test(each));
    known = { words, unspaced: unspaced.sort(([one], [other]) => other.length - one.length) };
  }
  const plain = plainOf(word);
  const atEnd = UNSPACED.test(plain) ? known.unspaced.find(([verb]) => plain.endsWith(verb))?.[1] : undefined;
  return known.words.get(plain) ?? atEnd ?? word;
}
