import { pushTo } from '@/shared/catalog/names';
import type { Capability, Catalog } from '@/shared/catalog/schema';
import { spellOut } from '@/shared/language/code-names';
import { glossOf } from '@/shared/language/gloss';
import { labelInEnglish } from '@/shared/language/label';
import { ENGLISH, PAGE_PARTS } from '@/shared/language/lexicons/english';
import { phrasesOf, withOwnVerb, type Phrase } from '@/shared/language/phrases';
import { meaningOf } from '@/shared/language/verbs';
import { nounsIn } from '@/shared/language/words';

export interface Entry extends Phrase {
  capability: string;
  section: string[];
}

/** A catalog's capabilities, indexed by the words that a control might use for them. */
export interface Lexicon {
  /** Capabilities by their whole name. */
  named: Map<string, string[]>;
  /** Capabilities by the one-word code that ends their name, as in "Delete pages (delete)". */
  coded: Map<string, string[]>;
  /** Phrases by each word of their object, and by the object run together, as addresses write it. */
  about: Map<string, Entry[]>;
  /** Phrases by the usual word for their object: those about options are under "setting". */
  aboutMeaning: Map<string, Entry[]>;
  /** Phrases by the meaning of their verb. */
  doing: Map<string, Entry[]>;
}

/** A wiki's pages are the wiki, to someone who reads a label. */
export const withoutPages = (object: string[]): string[] =>
  object.length > 1 && object.at(-1) === 'page' ? object.slice(0, -1) : object;

/** `menu access on List Users` is about users. */
function withoutPageParts(phrase: Phrase): Phrase {
  const { object, tail } = phrase;
  const isMenu = tail.length > 0 && object.every((word) => PAGE_PARTS.has(word));
  return isMenu
    ? { ...phrase, object: tail[0] === 'list' && tail.length > 1 ? tail.slice(1) : tail, tail: [] }
    : phrase;
}

function addEntry(lexicon: Lexicon, entry: Entry): void {
  const { verb, object } = entry;
  for (const word of object.length ? new Set([...object, object.join('')]) : []) pushTo(lexicon.about, word, entry);
  if (verb) pushTo(lexicon.doing, meaningOf(verb) ?? verb, entry);
  const gloss = object.length === 1 ? glossOf(ENGLISH, object.join()) : undefined;
  if (object.length)
    pushTo(lexicon.aboutMeaning, gloss?.kind === 'noun' && !gloss.isGuess ? gloss.english : object.join(' '), entry);
}

function addCapability(lexicon: Lexicon, { id, name, section = '', aliases = [] }: Capability): void {
  const capability = id ?? name;
  const [, codeWord] = / \(([a-z]+)\)$/.exec(name) ?? [];
  if (codeWord) pushTo(lexicon.coded, codeWord, capability);
  for (const text of [name, ...aliases]) {
    const whole = nounsIn(text).join(' ');
    if (whole) pushTo(lexicon.named, whole, capability);
    const code = spellOut(text);
    for (const plain of code ? [code] : new Set([text, labelInEnglish(text)]))
      for (const phrase of phrasesOf(plain, section).map(withoutPageParts).flatMap(withOwnVerb))
        addEntry(lexicon, { ...phrase, capability, section: nounsIn(section) });
  }
}

const begun = new WeakMap<readonly Capability[], { lexicon: Lexicon; added: number }>();

/** Builds the lexicon once for a list of capabilities. It pauses often, so that a page need not wait for a long one. */
export function* growLexicon({ capabilities }: Catalog): Generator<void, Lexicon> {
  const work = begun.get(capabilities) ?? {
    lexicon: { named: new Map(), coded: new Map(), about: new Map(), aboutMeaning: new Map(), doing: new Map() },
    added: 0,
  };
  begun.set(capabilities, work);
  while (work.added < capabilities.length) {
    addCapability(work.lexicon, capabilities[work.added++] as Capability);
    if (work.added % 50 === 0) yield;
  }
  return work.lexicon;
}

export function buildLexicon(catalog: Catalog): Lexicon {
  const steps = growLexicon(catalog);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
