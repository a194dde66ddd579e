import { meaningOf } from '@/shared/binding/verbs';
import { nounsIn, wordSet } from '@/shared/binding/words';
import { capabilityId, capabilityLabel } from '@/shared/catalog/index-catalog';
import { foldName } from '@/shared/catalog/names';
import type { Catalog } from '@/shared/catalog/schema';
import type { Profile } from '@/shared/profile/schema';
import { requirementLabel } from '../requirement';
import type { Requirement } from '../types';

/** Something that can be asked about: a capability, or a control by the label that a customer sees. */
export interface Topic {
  label: string;
  requires: Requirement;
  control?: string;
}

export interface ReadQuestion {
  /** The likeliest first. */
  topics: Topic[];
  /** A role that the question names as its subject. */
  role?: string;
}

const SHOWN_TOPICS = 5;
const LONGEST = 300;
/** What a synonym or part of a word counts for. */
const LOOSE_FIT = 0.6;
const SMALL_TALK = wordSet(
  'why who how what t cannot cant not i we my our he she they do doe is to in on of or and as press click button',
);
/** What comes before a question's subject. "This user" is no role, even where a role is called User. */
const BEFORE_SUBJECT = /(?:^|\b(?:can['’]?t|cannot|can|may|does(?:n['’]t)?|as|is) (?:an? |the |our )?)/gi;
const SOMEONE =
  /\b(?:can['’]?t|cannot|can|may|does(?:n['’]t)?) (?:this|that|the|my|our|an?) (?:user|member|customer)\b/i;
const ANYONE = wordSet('user member customer');

function subjectOf(catalog: Catalog, text: string): { role: string; rest: string } | undefined {
  let best: { role: string; rest: string } | undefined;
  for (const match of text.matchAll(BEFORE_SUBJECT)) {
    const from = match.index + match[0].length;
    for (const { name } of catalog.roles) {
      const written = text.slice(from, from + name.length);
      const after = text.slice(from + name.length).replace(/^s\b/, '');
      const named = ANYONE.has(foldName(name)) ? written === name && from > 0 : foldName(written) === foldName(name);
      if (!named || /^[\p{L}\p{N}_]/u.test(after) || name.length <= (best?.role.length ?? 0)) continue;
      best = { role: name, rest: text.slice(0, from) + after };
    }
  }
  return best;
}

interface Entry {
  topic: Topic;
  words: string[];
  meanings: string[];
  /** The words of its own name. */
  named: string[];
}

function entryOf(topic: Topic, otherNames: readonly string[] = []): Entry {
  const words = [...new Set([topic.label, ...otherNames].flatMap(nounsIn))];
  const meanings = words.flatMap((word) => meaningOf(word) ?? []);
  return { topic, words, meanings, named: nounsIn(topic.control ?? topic.label) };
}

function entriesOf(catalog: Catalog, profile: Profile | undefined): Entry[] {
  const capabilities = catalog.capabilities.map((capability) =>
    entryOf(
      { label: capabilityLabel(catalog, capability), requires: { allOf: [capabilityId(capability)] } },
      capability.aliases,
    ),
  );
  const controls = (profile?.bindings ?? []).flatMap(({ label, control, requires }) =>
    [label ?? control?.name ?? []].flat().flatMap((pattern) => {
      const name = pattern.replace(/\*+|\{\w+\}/g, '').trim();
      return name ? [entryOf({ label: requirementLabel(requires, catalog), requires, control: name }, [name])] : [];
    }),
  );
  return [...capabilities, ...controls];
}

function rank(entries: readonly Entry[], words: readonly string[]): Topic[] {
  const scored = entries.map((entry) => ({
    entry,
    score: 0,
    unasked: entry.named.filter((word) => !words.includes(word)).length,
  }));
  for (const word of words) {
    const meaning = meaningOf(word) ?? '';
    const fits = entries.map(({ words: own, meanings }): number => {
      if (own.includes(word)) return 1;
      return meanings.includes(meaning) || own.some((each) => each.includes(word)) ? LOOSE_FIT : 0;
    });
    // A word that few topics have says the most.
    const weight = Math.log(2 + entries.length / (fits.filter(Boolean).length || 1));
    scored.forEach((each, at) => (each.score += weight * (fits[at] ?? 0)));
  }
  const ranked = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score || a.unasked - b.unasked);
  const topics = new Map<string, Topic>();
  for (const { entry, score, unasked } of ranked) {
    if (topics.size === SHOWN_TOPICS || score < LOOSE_FIT * (ranked[0]?.score ?? 0)) break;
    const { label, requires } = entry.topic;
    if (!topics.has(label)) topics.set(label, unasked ? { label, requires } : entry.topic);
  }
  return [...topics.values()];
}

/** Finds what a typed question is about. It only ranks: the user sees the choice, and can make another. */
export function createQuestionReader(catalog: Catalog, profile?: Profile): (text: string) => ReadQuestion {
  let entries: Entry[] | undefined;
  return (typed) => {
    const text = typed.trim().slice(0, LONGEST);
    const subject = subjectOf(catalog, text);
    const words = [...new Set(nounsIn((subject?.rest ?? text).replace(SOMEONE, '')))].filter(
      (word) => !SMALL_TALK.has(word),
    );
    return { topics: words.length ? rank((entries ??= entriesOf(catalog, profile)), words) : [], role: subject?.role };
  };
}
