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
const SMALL_TALK = wordSet(
  'why who how t cannot cant not i we my our he she they do doe is to in on of or and as press click button',
);
/** What comes before a question's subject. "This user" is no role, even where a role is called User. */
const BEFORE_SUBJECT = /(?:^|\b(?:can['’]?t|cannot|can|may|does(?:n['’]t)?|as|is) (?:an? |the |our )?)/gi;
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

function topicsOf(catalog: Catalog, profile: Profile | undefined): { topic: Topic; text: string }[] {
  const capabilities = catalog.capabilities.map((capability) => ({
    topic: { label: capabilityLabel(catalog, capability), requires: { allOf: [capabilityId(capability)] } },
    text: [capabilityLabel(catalog, capability), ...(capability.aliases ?? [])].join(' '),
  }));
  const controls = (profile?.bindings ?? []).flatMap(({ label, control, requires }) =>
    [label ?? control?.name ?? []].flat().flatMap((pattern) => {
      const name = pattern.replace(/\*+|\{\w+\}/g, '').trim();
      const topic = { label: requirementLabel(requires, catalog), requires, control: name };
      return name ? [{ topic, text: `${name} ${topic.label}` }] : [];
    }),
  );
  return [...capabilities, ...controls];
}

/** Finds what a typed question is about. It only ranks: the user sees the choice, and can make another. */
export function createQuestionReader(catalog: Catalog, profile?: Profile): (text: string) => ReadQuestion {
  const entries = topicsOf(catalog, profile).map(({ topic, text }) => {
    const words = [...new Set(nounsIn(text))];
    return {
      topic,
      words,
      meanings: words.flatMap((word) => meaningOf(word) ?? []),
      named: nounsIn(topic.control ?? topic.label),
    };
  });

  return (text) => {
    const subject = subjectOf(catalog, text.trim());
    const asked = (subject?.rest ?? text).replace(
      /\b(this|that|the|my|our|can['’]?t an?) (user|member|customer)(?=\s+\S)/i,
      '',
    );
    const words = [...new Set(nounsIn(asked))].filter((word) => !SMALL_TALK.has(word));
    const scored = entries.map((entry) => ({ entry, score: 0 }));
    for (const word of words) {
      const meaning = meaningOf(word) ?? '';
      const fits = entries.map(({ words: own, meanings }): number => {
        if (own.includes(word)) return 1;
        return meanings.includes(meaning) || (word.length > 1 && own.some((each) => each.includes(word))) ? 0.6 : 0;
      });
      // A word that few topics have says the most.
      const weight = Math.log(2 + entries.length / (fits.filter(Boolean).length || 1));
      scored.forEach((each, at) => (each.score += weight * (fits[at] ?? 0)));
    }
    const unasked = ({ named }: (typeof entries)[number]): number =>
      named.filter((word) => !words.includes(word)).length;
    const ranked = scored
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || unasked(a.entry) - unasked(b.entry));
    const topics = new Map<string, Topic>();
    for (const { entry } of ranked) {
      if (topics.size === SHOWN_TOPICS) break;
      const { label, requires, control } = entry.topic;
      const namesControl = control && unasked(entry) === 0;
      if (!topics.has(label)) topics.set(label, namesControl ? entry.topic : { label, requires });
    }
    return { topics: [...topics.values()], role: subject?.role };
  };
}
