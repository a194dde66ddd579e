import type { Catalog } from '@/shared/catalog/schema';
import { labelInEnglish } from '@/shared/language/label';
import type { ControlTraits, PageTraits } from '@/shared/page/types';
import { inferFromLook } from './infer';
import type { Inference } from './inference';
import { buildLexicon, type Lexicon } from './lexicon';
import { readControl } from './read-control';
import type { Candidate } from './scoring';
import { wordSign } from './signs';

export interface NameMatch {
  /** A sure match has one capability and binds at once. Others are suggestions, likeliest first. */
  sure: boolean;
  capabilities: string[];
  /** Where the name is not enough, what all the signs together point to. */
  inference?: Inference;
}

export type NameMatcher = (traits: ControlTraits, page: PageTraits) => NameMatch | undefined;

const MOST_SUGGESTIONS = 3;
const WORTH_SUGGESTING = 0.33;
const REMEMBERED = 5000;

/** Fields and choices hold values. What may be done with them is up to the button that sends them. */
const HOLDS_A_VALUE = /^(textbox|searchbox|combobox|listbox|option|radio|slider|spinbutton|columnheader)$/;

function choose(candidates: Candidate[]): NameMatch | undefined {
  const ranked = candidates.filter(({ score }) => score >= WORTH_SUGGESTING).sort((a, b) => b.score - a.score);
  const [best] = ranked;
  if (!best) return undefined;
  const rivals = ranked.filter(({ capability }) => capability !== best.capability);
  const contested = rivals.some(
    (rival) => rival.score === best.score || (rival.close && rival.narrowed) || (rival.literal && !best.literal),
  );
  if (best.close && !best.narrowed && !contested) return { sure: true, capabilities: [best.capability] };
  const capabilities = new Set(ranked.map(({ capability }) => capability));
  return { sure: false, capabilities: [...capabilities].slice(0, MOST_SUGGESTIONS) };
}

/** "Delete Q3 report" in the row of Q3 report is a bare "Delete". */
function withoutRow({ name, row }: ControlTraits): string {
  const at = row ? name.indexOf(row) : -1;
  if (!row || at < 0) return name;
  const [before, after] = [name.slice(0, at), name.slice(at + row.length)];
  return /[\p{L}\p{N}]$/u.test(before) || /^[\p{L}\p{N}]/u.test(after) ? name : before + after;
}

function match(lexicon: Lexicon, traits: ControlTraits, page: PageTraits): NameMatch | undefined {
  const asWritten = choose(readControl(lexicon, traits, page));
  if (asWritten?.sure) return asWritten;
  const [name = '', section = '', rowKind, heading = ''] = [
    traits.name,
    traits.section,
    traits.rowKind,
    page.heading,
  ].map((text) => text && labelInEnglish(text));
  const isForeign =
    name !== traits.name || section !== traits.section || rowKind !== traits.rowKind || heading !== page.heading;
  const [look, around] = [
    { ...traits, name, section, rowKind },
    { ...page, heading },
  ];
  const found = (isForeign ? choose(readControl(lexicon, look, around)) : undefined) ?? asWritten;
  const inference = found?.sure ? undefined : inferFromLook(lexicon, look, around);
  return inference ? { sure: false, capabilities: found?.capabilities ?? [], inference } : found;
}

/** Such a capability makes one an admin. A link of the same name may lead to an area of which others have a part. */
const MAKES_ADMIN = /^(?:super[ _-]?)?admin(?:istrator)?$/i;

function unsureOfAdmin(found: NameMatch | undefined): NameMatch | undefined {
  const [only = '', another] = found?.inference?.requires.allOf ?? (found?.sure ? found.capabilities : []);
  if (another || !MAKES_ADMIN.test(only)) return found;
  const why = wordSign({ sign: 'name', thing: only });
  return { sure: false, capabilities: [only], inference: { requires: { allOf: [only] }, inferred: true, why } };
}

/** Binds controls to a catalog's capabilities by what they are called and where they are. */
export function createNameMatcher(catalog: Catalog): NameMatcher {
  let lexicon: Lexicon | undefined;
  const answers = new Map<string, NameMatch | undefined>();
  return (traits, page) => {
    if (HOLDS_A_VALUE.test(traits.role)) return undefined;
    const name = withoutRow(traits);
    const { role, icon, part, section, popup, navigation, href, row, rowKind } = traits;
    // The rows of a table differ only in their label, so they share one answer.
    const inRow = row ? (row === section ? 'card' : 'row') : '';
    const key = [
      role,
      name,
      icon,
      part,
      traits.startsOpen,
      section,
      popup,
      navigation,
      href,
      inRow,
      rowKind,
      page.url,
      page.heading,
      page.title,
      page.area,
    ].join('\n');
    if (!answers.has(key)) {
      if (answers.size >= REMEMBERED) answers.clear();
      lexicon ??= buildLexicon(catalog);
      answers.set(key, unsureOfAdmin(match(lexicon, { ...traits, name }, page)));
    }
    return answers.get(key);
  };
}
