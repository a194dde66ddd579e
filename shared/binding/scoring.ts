import type { Phrase } from '@/shared/language/phrases';
import { SURE, verbFit } from '@/shared/language/verbs';
import { endsWith } from '@/shared/language/words';
import { withoutPages, type Entry, type Lexicon } from './lexicon';

export interface Candidate {
  capability: string;
  score: number;
  /** Verb and object both match closely enough to bind without asking. */
  close: boolean;
  /** The capability is for some items only, which a label cannot tell. */
  narrowed?: boolean;
  /** It has the label's very verb and object, though it may go on, as "view query on Dashboard" does. */
  literal?: boolean;
}

/** `said` is the asked words, joined. */
function objectFit(asked: string[], said: string, { object, section }: Entry, around: Set<string>): number {
  const joined = object.join('');
  if (said === joined) return 1;
  if (said.endsWith(joined) && said === section.join('') + joined) return 0.95;
  if (joined.startsWith(said) && said === withoutPages(object).join('')) return 0.95;
  // "Runs" may be "pipeline runs", and on a pipeline's page they are.
  if (endsWith(object, asked)) return object.slice(0, -asked.length).every((word) => around.has(word)) ? SURE : 0.8;
  // "Draft invoices" may be "invoices".
  if (endsWith(asked, object)) return 0.7;
  // A pipeline run is not a pipeline, but the two often go together.
  return asked.every((word) => object.includes(word)) ? 0.6 : object.every((word) => asked.includes(word)) ? 0.55 : 0;
}

/** Where two sections list the same action, the one that the page is about wins. */
function isNearby(asked: string[], { object, section }: Entry, around: Set<string>): boolean {
  const isExtra = (word: string): boolean => !asked.includes(word);
  const isElsewhere = (word: string): boolean => !around.has(word) && isExtra(word);
  return !object.some(isElsewhere) && !section.some(isElsewhere) && (object.some(isExtra) || section.some(isExtra));
}

/** A bare noun in a catalog, such as "Billing", stands for the whole area. */
function areaFit(verb: string): number {
  return verb === 'view' ? SURE : 0.6;
}

/** Scores every capability that could cover a phrase. `around` holds the words of the page near the control. */
export function candidatesFor(lexicon: Lexicon, asked: Phrase & { verb: string }, around: Set<string>): Candidate[] {
  const said = asked.object.join('');
  const entries = new Set<Entry>();
  for (const key of [...asked.object, said]) for (const entry of lexicon.about.get(key) ?? []) entries.add(entry);
  // A large table has hundreds of entries about one word, and few verbs.
  const verbFits = new Map<string | undefined, number>();
  const candidates: Candidate[] = [];
  for (const entry of entries) {
    let verb = verbFits.get(entry.verb);
    if (verb === undefined)
      verbFits.set(entry.verb, (verb = entry.verb ? verbFit(asked.verb, entry.verb) : areaFit(asked.verb)));
    const object = verb && objectFit(asked.object, said, entry, around);
    if (!object) continue;
    // The page can supply the rest of a capability's name, but a label that goes on in other words means something else.
    const sameTail =
      entry.tail.every((word) => asked.tail.includes(word) || around.has(word)) &&
      (!asked.tail.length || asked.tail.some((word) => entry.tail.includes(word)));
    const score = verb * object * (sameTail ? 1 : 0.85) + (isNearby(asked.object, entry, around) ? 0.02 : 0);
    const close = verb >= SURE && object >= SURE && sameTail;
    const { capability, narrowed } = entry;
    candidates.push({ capability, score, close, narrowed, literal: entry.verb === asked.verb && object === 1 });
  }
  return candidates;
}

export function weaken(candidates: Candidate[], by: number): Candidate[] {
  return candidates.map((candidate) => ({ ...candidate, score: candidate.score * by, close: false }));
}
