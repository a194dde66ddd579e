import { INTERFACE_VERBS, meaningOf } from '@/shared/language/verbs';
import type { Bound } from '@/shared/page/types';
import type { Entry, Lexicon } from './lexicon';
import { dependsOnItem, entriesAbout, entriesAboutSynonym, likelyFor, likelyForArea, type Likely } from './likely';
import { wordSign, type Sign } from './signs';

// From an action and the things that it may be about, to a binding.

export type Inference = Pick<Bound, 'requires' | 'inferred' | 'why'>;

export interface Thing {
  words: string[];
  sign: Sign;
  /** A word with other senses may stand for it, as "media" does for files. */
  mayGuess?: boolean;
}

/** The first of the things that the table knows: by its own word if any, or else by a synonym. */
export function knownThing(
  lexicon: Lexicon,
  things: readonly Thing[],
): (Thing & { entries: Entry[]; isExact: boolean }) | undefined {
  const ways: (typeof entriesAboutSynonym)[] = [entriesAbout, entriesAboutSynonym];
  for (const about of ways)
    for (const thing of things) {
      const entries = about(lexicon, thing.words, thing.mayGuess ?? thing.sign === 'name');
      if (entries.length) return { ...thing, entries, isExact: about === entriesAbout };
    }
  return undefined;
}

export const named = (words: string[], sign: Sign = 'name'): Thing[] => (words.length ? [{ words, sign }] : []);

export function inferenceOf(
  likely: Likely | undefined,
  thing: Thing,
  verb: string | undefined,
  isSure: boolean,
): Inference | undefined {
  if (!likely) return undefined;
  const capabilities = [...new Set(likely.entries.map(({ capability }) => capability))];
  const isNamed = isSure && likely.isNamed && !(dependsOnItem(likely) && capabilities.length === 1);
  return {
    requires:
      capabilities.length === 1
        ? { allOf: capabilities }
        : { anyOf: capabilities, ...(!likely.isArea && { unsure: true }) },
    inferred: isNamed ? undefined : true,
    why: wordSign({ sign: thing.sign, thing: thing.words.join(' '), verb }),
  };
}

export function inferFor(
  lexicon: Lexicon,
  verb: string | undefined,
  things: readonly Thing[],
  { verbOfAddress, rivals = [] }: { verbOfAddress?: string; rivals?: Entry[] } = {},
): Inference | undefined {
  const thing = knownThing(lexicon, things);
  if (!thing) return undefined;
  const isArea = !verb || meaningOf(verb) === 'view';
  const likely = isArea ? likelyForArea(thing.entries, verbOfAddress) : likelyFor(verb, [...thing.entries, ...rivals]);
  // To run a pipeline is to create a pipeline run.
  const run =
    meaningOf(verb) === 'run' &&
    !likely?.isNamed &&
    likelyFor('create', entriesAbout(lexicon, [...thing.words, 'run']));
  if (run && run.isNamed) return inferenceOf(run, thing, verb, false);
  return inferenceOf(likely, thing, isArea ? undefined : verb, thing.isExact && thing.sign === 'name');
}

/** A verb that has one row in the table, such as `upload_files` for /upload, or `export` for "Export personal data". */
export function byVerbAlone(lexicon: Lexicon, verb: string | undefined, sign: Sign): Inference | undefined {
  if (!verb || INTERFACE_VERBS.has(verb) || /^(view|create|edit|delete|manage)$/.test(meaningOf(verb) ?? ''))
    return undefined;
  const entries = lexicon.doing.get(meaningOf(verb) ?? verb) ?? [];
  const isOnly = new Set(entries.map(({ capability }) => capability)).size === 1;
  return isOnly ? inferenceOf({ entries, isNamed: false }, { words: [], sign }, verb, false) : undefined;
}
