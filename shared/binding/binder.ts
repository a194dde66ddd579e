import type { Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf } from '@/shared/decision/requirement';
import { boundBy, plainText, withoutIcon } from '@/shared/page/control-key';
import type { Bound, ControlTraits, PageTraits } from '@/shared/page/types';
import type { ControlMatch } from '@/shared/profile/binding-schema';
import type { Profile } from '@/shared/profile/schema';
import { entryOf } from '@/shared/util/entry-of';
import { matchesText, matchUrl } from '@/shared/util/pattern';
import { createNameMatcher } from './by-name';
import { NAMED_ALIKE } from './signs';

export interface BindResult {
  bound?: Bound;
  suggested?: string[];
  rejected?: boolean;
}

export interface Binder {
  /** The selectors of this page's bindings. Whatever they select is a control. */
  selectors: string[];
  /** The selectors of what the profile ignores here. */
  ignoredSelectors: string[];
  bind: (traits: ControlTraits, isSelectedBy: (selector: string) => boolean) => BindResult;
}

interface Rule {
  match: ControlMatch;
  result: BindResult;
}

const UNBOUND: BindResult = {};
const anyOf = (patterns: string | string[] | undefined, matches: (pattern: string) => unknown): boolean =>
  patterns === undefined || (typeof patterns === 'string' ? Boolean(matches(patterns)) : patterns.some(matches));

/** The first word of a name, or of a pattern that fixes it. Only rules filed under it, or under none, can match. */
function firstWord(text: string): string {
  const end = text.indexOf(' ');
  return (end < 0 ? text : text.slice(0, end)).toLowerCase();
}

function fileByFirstWord(rules: readonly Rule[]): (name: string) => readonly Rule[] {
  const wordsOf = ({ match }: Rule): string[] | undefined => {
    const words = match.name === undefined ? undefined : [match.name].flat().map(firstWord);
    return words?.some((word) => /[*{İ]/.test(word)) ? undefined : words;
  };
  const filed = rules.map((rule) => ({ rule, words: wordsOf(rule) }));
  const under = (word: string): Rule[] =>
    filed.filter(({ words }) => words?.includes(word) ?? true).map(({ rule }) => rule);
  const known = new Set(filed.flatMap(({ words }) => words ?? []));
  const lists = new Map<string, Rule[]>();
  return (name) => {
    const word = firstWord(name);
    const key = known.has(word) ? word : ' ';
    return lists.get(key) ?? (lists.set(key, under(key)).get(key) as Rule[]);
  };
}

/** A text matches as it stands, or as it is in every row and with any count. */
const says = (pattern: string, text: string, row: string | undefined): boolean =>
  matchesText(pattern, text) || matchesText(pattern, plainText(text, row));

function matchesTraits({ role, name, section, href }: ControlMatch, traits: ControlTraits): boolean {
  return (
    anyOf(role, (wanted) => wanted === traits.role) &&
    anyOf(name, (pattern) =>
      [traits.name || (traits.icon ?? ''), withoutIcon(traits)].some((text) => says(pattern, text, traits.row)),
    ) &&
    anyOf(section, (pattern) => says(pattern, traits.section, traits.row)) &&
    anyOf(href, (pattern) => traits.href && matchUrl(pattern, traits.href))
  );
}

const nameMatchers = new WeakMap<Catalog, ReturnType<typeof createNameMatcher>>();

function nameBinder(catalog: Catalog, page: PageTraits): (traits: ControlTraits) => BindResult {
  const matcher = nameMatchers.get(catalog) ?? createNameMatcher(catalog);
  nameMatchers.set(catalog, matcher);
  const results = new Map<string, BindResult>();
  return (traits) => {
    const found = matcher(traits, page);
    if (!found) return UNBOUND;
    const { sure, capabilities, inference } = found;
    const withhold = traits.role === 'link' || traits.role === 'tab' ? 'hidden' : 'disabled';
    return entryOf(results, JSON.stringify([withhold, found]), () => {
      if (sure) return { bound: { requires: { allOf: capabilities }, withhold, why: NAMED_ALIKE } };
      if (!inference) return { suggested: capabilities };
      const likely = [...new Set([...capabilitiesOf(inference.requires), ...capabilities])];
      return { bound: { ...inference, withhold }, suggested: likely };
    });
  };
}

export const bindsByName = (profile: Profile | undefined): boolean => !profile || Boolean(profile.bindByName);

/** Binds the controls of one page. `urls` are the frame's address and those of the pages around it. */
export function createBinder(
  profile: Profile | undefined,
  catalog: Catalog | undefined,
  page: PageTraits,
  urls: readonly string[],
): Binder {
  const isHere = ({ match }: Rule): boolean =>
    anyOf(match.page, (pattern) => urls.some((url) => matchUrl(pattern, url)));
  const ignored = (profile?.ignore ?? []).map((match): Rule => ({ match, result: { rejected: true } })).filter(isHere);
  const bindings = (profile?.bindings ?? [])
    .flatMap((binding): Rule[] =>
      binding.control ? [{ match: binding.control, result: { bound: boundBy(binding) } }] : [],
    )
    .filter(isHere);
  const rules = [...ignored, ...bindings];
  const rulesFor = fileByFirstWord(rules);
  const byName = catalog && bindsByName(profile) ? nameBinder(catalog, page) : undefined;
  return {
    selectors: [...new Set(bindings.flatMap(({ match }) => match.selector ?? []))],
    ignoredSelectors: [...new Set(ignored.flatMap(({ match }) => match.selector ?? []))],
    bind(traits, isSelectedBy) {
      const name = traits.name || (traits.icon ?? '');
      const startsWithData =
        /^[(\d]/.test(name) ||
        withoutIcon(traits) !== traits.name ||
        (traits.row !== undefined && name.startsWith(traits.row) && name !== traits.row);
      for (const { match, result } of startsWithData ? rules : rulesFor(name)) {
        if (matchesTraits(match, traits) && (!match.selector || isSelectedBy(match.selector))) return result;
      }
      return byName?.(traits) ?? UNBOUND;
    },
  };
}
