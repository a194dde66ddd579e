import { entryOf } from '../util/entry-of';
import type { Lexicon } from './lexicon';
import { plainOf, tokensOf, type Token } from './tokens';

export interface Gloss {
  english: string;
  kind: NonNullable<Token['kind']>;
  /** The word has other common senses. */
  isGuess: boolean;
}

/** The gloss of some tokens. */
export interface Found extends Gloss {
  length: number;
  /** Where the second part of a split verb is: "off" in "turn it off". */
  particleAt?: number;
}

interface Listed extends Gloss {
  form: string;
  particle?: string;
}

type Index = Map<string, Listed[]>;

export const LONGEST_PHRASE = 6;
const FARTHEST_PARTICLE = 6;

// Words are joined without spaces, since Japanese is not always cut at the same places.
export const formOf = (phrase: string): string => plainOf(phrase).replace(/[\s-]/g, '');

function listedIn({ grammar, verbs, nouns }: Lexicon): [phrase: string, Listed][] {
  const glossaries = [['grammar', grammar] as const, ['verb', verbs] as const, ['noun', nouns] as const];
  return glossaries.flatMap(([kind, glossary]) =>
    Object.entries(glossary).flatMap(([english, list]) =>
      list.split(/,\s*/).map((entry): [string, Listed] => {
        const [start = '', end] = entry.replace('?', '').split(' … ');
        return [
          start,
          { english, kind, isGuess: entry.endsWith('?'), form: formOf(start), particle: end && plainOf(end) },
        ];
      }),
    ),
  );
}

/** Each index is made when it is first asked for. An English page needs no stem of another language. */
function indexBy(keyOf: (phrase: string, listed: Listed, lexicon: Lexicon) => string): (lexicon: Lexicon) => Index {
  const indexes = new WeakMap<Lexicon, Index>();
  return (lexicon) =>
    entryOf(indexes, lexicon, () => {
      const index: Index = new Map();
      for (const [phrase, listed] of listedIn(lexicon))
        entryOf(index, keyOf(phrase, listed, lexicon), () => []).push(listed);
      index.delete('');
      return index;
    });
}

const byForm = indexBy((_, { form }) => form);
const byStem = indexBy((phrase, { kind }, { stem }) =>
  kind === 'grammar'
    ? ''
    : tokensOf(phrase)
        .map(({ text }) => stem(plainOf(text)))
        .join(''),
);

function sharedStart(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

const endsPhrase = ({ gap }: Token): boolean => /[,.;:!?\n。、]/.test(gap);

/** Gives a look-up of the longest phrase of the lexicon that starts at a token. */
export function glosser(lexicon: Lexicon, tokens: readonly Token[]): (at: number) => Found | undefined {
  const index = { forms: byForm(lexicon), stems: byStem(lexicon) };
  const forms = tokens.map(({ text }) => plainOf(text));
  const stems = forms.map((form) => lexicon.stem(form));

  function reach(from: number, most: number): number {
    const cut = tokens.slice(from + 1, from + most).findIndex(endsPhrase);
    return cut < 0 ? Math.min(most, tokens.length - from) : cut + 1;
  }

  return (at) => {
    for (let length = reach(at, LONGEST_PHRASE); length > 0; length--) {
      const end = at + length;
      const form = forms.slice(at, end).join('');
      // A verb and a noun can share a stem, as "ausführen" and "Ausführung" do. The one that looks more alike wins.
      const alike = (index.stems.get(stems.slice(at, end).join('')) ?? []).toSorted(
        (one, other) => sharedStart(other.form, form) - sharedStart(one.form, form),
      );
      const listed = [...(index.forms.get(form) ?? []), ...alike];
      for (const { particle, ...gloss } of listed) {
        const offset = particle
          ? forms.slice(end, end - 1 + reach(end - 1, FARTHEST_PARTICLE + 1)).indexOf(particle)
          : -1;
        if (offset >= 0) return { ...gloss, length, particleAt: end + offset };
      }
      const whole = listed.find(({ particle }) => !particle);
      if (whole) return { ...whole, length };
    }
    return undefined;
  };
}

export const glossOf = (lexicon: Lexicon, word: string): Gloss | undefined =>
  glosser(lexicon, [{ text: word, word, gap: '' }])(0);

/** The part of speech under which a lexicon lists exactly this form, which is written as `plainOf` writes it. */
export const listedAs = (lexicon: Lexicon, form: string): Gloss['kind'] | undefined =>
  byForm(lexicon).get(form)?.[0]?.kind;
