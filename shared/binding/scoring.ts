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

function objectFit(asked: string[], { object, section }: Entry, around: Set<string>): number {
  const said = asked.join('');
  if (said === object.join('')) return 1;
  if (said === [...section, ...object].join('') || said === withoutPages(object).join('')) return 0.95;
  // "Runs" may be "pipeline runs", and on a pipeline's page they are.
  if (endsWith(object, asked)) return object.slice(0, -asked.length).every((word) => around.has(word)) ? SURE : 0.8;
  // "Draft invoices" may be "invoices".
  if (endsWith(asked, object)) return 0.7;
  // A pipeline run is not a pipeline, but the two often go together.
  return asked.every((word) => object.includes(word)) ? 0.6 : object.every((word) => asked.includes(word)) ? 0.55 : 0;
}

/** A bare noun in a catalog, such as "Billing", stands for the whole area. */
function areaFit(verb: string): number {
  return verb === 'view' ? SURE : 0.6;
}

/** Scores every capability that could cover a phrase. `around` holds the words of the page near the control. */
export function candidatesFor(lexicon: Lexicon, asked: Phrase & { verb: string }, around: Set<string>): Candidate[] {
  const keys = new Set([...asked.object, asked.object.join('')]);
  const entries = new Set([...keys].flatMap((key) => lexicon.about.get(key) ?? []));
  return [...entries].flatMap((entry) => {
    const verb = entry.verb ? verbFit(asked.verb, entry.verb) : areaFit(asked.verb);
    const object = objectFit(asked.object, entry, around);
    // The page can supply the rest of a capability's name, but a label that goes on in other words means something else.
    const sameTail =
      entry.tail.every((word) => asked.tail.includes(word) || around.has(word)) &&
      (!asked.tail.length || asked.tail.some((word) => entry.tail.includes(word)));
    // Where two sections list the same action, the one that the page is about wins.
    const words = [...entry.section, ...entry.object].filter((word) => !asked.object.includes(word));
    const nearby = words.length > 0 && words.every((word) => around.has(word)) ? 0.02 : 0;
    const score = verb * object * (sameTail ? 1 : 0.85);
    const close = verb >= SURE && object >= SURE && sameTail;
    const { capability, narrowed } = entry;
    const literal = entry.verb === asked.verb && object === 1;
    return score ? [{ capability, score: score + nearby, close, narrowed, literal }] : [];
  });
}

export function weaken(candidates: Candidate[], by: number): Candidate[] {
  return candidates.map((candidate) => ({ ...candidate, score: candidate.score * by, close: false }));
}
