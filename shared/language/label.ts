import { remembered } from '../util/remembered';
import { formOf, listedAs } from './gloss';
import type { Lexicon } from './lexicon';
import { ENGLISH } from './lexicons/english';
import { plainOf, tokensOf } from './tokens';
import { inEnglish, LEXICONS } from './translate';
import { meaningOf } from './verbs';
import { wordsOf } from './words';

/** A longer text is a sentence or an item's title. */
const LONGEST = 60;

// A stem would also match English words: "public" has the stem of "publicar". So only listed forms and plurals count.
const lists = (lexicon: Lexicon, word: string): boolean =>
  listedAs(lexicon, word) === 'verb' ||
  [word, word.slice(0, -1), word.slice(0, -2)].some(
    (form, cut) => /^(?:|[sne]|e[sn])$/.test(word.slice(word.length - cut)) && listedAs(lexicon, form) === 'noun',
  );

let buttons: Map<string, string> | undefined;

function buttonInEnglish(words: readonly string[]): string | undefined {
  buttons ??= new Map(
    LEXICONS.flatMap((lexicon) => Object.entries(lexicon.buttons ?? {})).flatMap(([english, labels]) =>
      labels.split(',').map((label) => [formOf(label), english]),
    ),
  );
  return buttons.get(words.join(''));
}

function translated(text: string): string {
  const tokens = tokensOf(text);
  const words = tokens.map((token) => plainOf(token.text));
  if (words.some((word) => meaningOf(word))) return text;
  const button = buttonInEnglish(words);
  if (button) return button;
  const foreign = words.filter((word) => !listedAs(ENGLISH, word));
  const counts = LEXICONS.map((each) => (each === ENGLISH ? 0 : foreign.filter((word) => lists(each, word)).length));
  const lexicon = LEXICONS[counts.indexOf(Math.max(...counts))] ?? ENGLISH;
  if (lexicon === ENGLISH) return text;
  const english = inEnglish(tokens, lexicon);
  const verbs = english.filter(({ kind }) => kind === 'verb');
  return [...verbs, ...english.filter(({ kind }) => kind !== 'verb')].map((token) => token.text).join(' ');
}

const knownLabel = remembered(translated);

/** A label or a heading in English, with its verb first. Words that no lexicon lists stay as they are. */
export function labelInEnglish(text: string): string {
  return text.length > LONGEST ? text : knownLabel(text);
}

export const englishWordsOf = (label: string): string[] => wordsOf(labelInEnglish(label));
