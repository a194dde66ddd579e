import { isOwnAccountHeading, isOwnAccountLabel } from '@/shared/language/access-words';
import { objectOf } from '@/shared/language/phrases';
import { CONFIRMS, HARMLESS, iconLabel, INTERFACE_VERBS, meaningOf } from '@/shared/language/verbs';
import { nounsIn, nounsOf, wordsOf } from '@/shared/language/words';
import { withoutIcon } from '@/shared/page/control-key';
import type { ControlTraits, PageTraits } from '@/shared/page/types';
import type { Lexicon } from './lexicon';
import { candidatesFor, weaken, type Candidate } from './scoring';
import { addressed, bareSegment, leavesContainer, namesAnyItem, segmentsOf, subjectsAround } from './surroundings';

/** A longer label is a sentence or an item's title, not a command. */
export const LONGEST_COMMAND = 7;

interface Scene {
  lexicon: Lexicon;
  traits: ControlTraits;
  page: PageTraits;
  around: Set<string>;
}

const originOf = (address: string): string | undefined => /^\w+:(\/\/[^/?#]*)?/.exec(address)?.[0];

/** A link to another site, such as the manual's page on deleting users, does nothing here. */
export function leavesSite({ href }: Pick<ControlTraits, 'href'>, page: Pick<PageTraits, 'url'>): boolean {
  const origin = href && originOf(href);
  return Boolean(origin) && origin !== 'javascript:' && origin !== originOf(page.url);
}

/**
 * Anyone may see and change their own account, which takes no right over users. The Edit of one's own row leads to one's
 * profile, and so do the "Edit user" and the "User" tab of one's own page.
 */
export function isForOwnAccount({ name, href = '', row }: ControlTraits, { heading }: PageTraits): boolean {
  if (isOwnAccountLabel(name)) return true;
  if (row === undefined && !/(?:^|\s)(?:user|member)$/i.test(name)) return false;
  const leadsToOwn = /^(?:profile|me|account)$/.test(bareSegment(segmentsOf(href).at(-1) ?? ''));
  if (row !== undefined) return leadsToOwn;
  return (leadsToOwn && !href.includes('?')) || isOwnAccountHeading(heading);
}

/** A control's words, with what its icon says in place of a missing verb. */
export function labelOf(traits: ControlTraits): string[] {
  const { name, icon } = traits;
  const words = wordsOf(withoutIcon(traits)).filter((word) => word !== 'permanently');
  // An icon font's text is the icon's own name, such as `delete_outline`.
  const isIconName = !words.length || name === icon || /^[a-z]+(?:[_-][a-z]+)+$/.test(name);
  const shown = /^\s*\+/.test(name) ? 'add' : iconLabel(wordsOf(icon ?? (isIconName ? name : '')));
  if (isIconName) return shown ? [shown] : words;
  const acts = shown === 'add' || (meaningOf(shown) && traits.role === 'button' && !traits.navigation);
  return shown && acts && !meaningOf(words[0]) ? [shown, ...words] : words;
}

/**
 * It is more likely to choose something than to act. A tick box sets an option, a picker is named after its value's
 * kind, and a plus in a table's head adds a column.
 */
export function mayOnlyChoose(traits: ControlTraits): boolean {
  if (!traits.part) return /checkbox|menuitemradio/.test(traits.role);
  const meaning = meaningOf(labelOf(traits)[0]);
  return traits.part === 'picker' ? !meaning : meaning === 'create';
}

/** A verb that the catalog uses once, such as "Deploy", points at that capability from anywhere. */
function onlyUseOf(lexicon: Lexicon, verb: string): Candidate[] {
  const meaning = meaningOf(verb) ?? verb;
  if (INTERFACE_VERBS.has(verb) || /^(view|create|edit|delete|manage)$/.test(meaning)) return [];
  const [only, ...others] = new Set(lexicon.doing.get(meaning)?.map(({ capability }) => capability));
  return only && !others.length ? [{ capability: only, score: 0.6, close: false }] : [];
}

/** To run a pipeline is to create a pipeline run. */
function runOf({ lexicon, around }: Scene, object: string[]): Candidate[] {
  return ['run', 'execution'].flatMap((noun) => {
    const created = candidatesFor(lexicon, { verb: 'create', object: [...object, noun], tail: [] }, around);
    return weaken(
      created.filter(({ close }) => close),
      0.85,
    );
  });
}

/** A verb alone, such as "Delete": its object is whatever surrounds it. */
function bareVerb({ lexicon, traits, page, around }: Scene, verb: string): Candidate[] {
  const worksInterface = INTERFACE_VERBS.has(verb);
  if (worksInterface && !traits.row && (traits.popup === 'dialog' || meaningOf(verb) === 'view')) return [];
  const found = subjectsAround(lexicon, traits, page).flatMap(({ object, nearest }, distance) => {
    const candidates = candidatesFor(lexicon, { verb, object, tail: [] }, around);
    if (worksInterface) return weaken(candidates, 0.5);
    return nearest ? candidates : weaken(candidates, 0.8 - distance * 0.05);
  });
  return [...found, ...onlyUseOf(lexicon, verb)];
}

function command(scene: Scene, [verb = '', ...rest]: string[]): Candidate[] {
  const asked = { verb, ...objectOf(rest) };
  if (!asked.object.length || (!asked.tail.length && namesAnyItem(scene.lexicon, asked.object)))
    return bareVerb(scene, verb);
  const candidates = candidatesFor(scene.lexicon, asked, scene.around);
  if (meaningOf(verb) === 'run') candidates.push(...runOf(scene, asked.object));
  if (!candidates.length) return onlyUseOf(scene.lexicon, verb);
  // "Show logs" unfolds what is there already, and "Open issues" is a filter.
  if (/^(show|open|copy|list)$/.test(verb)) return weaken(candidates, 0.8);
  // In "Add to group" the object is not named, and a group is not what is added.
  return /^(to|from|as|in|into|with)$/.test(rest[0] ?? '') ? weaken(candidates, 0.6) : candidates;
}

/** A link or tab named after what it shows, or leading to it. */
function destination({ lexicon, traits, page, around }: Scene, words: string[]): Candidate[] {
  const named = candidatesFor(lexicon, { verb: 'view', ...objectOf(words) }, around);
  const target = traits.href ? addressed(lexicon, traits.href) : undefined;
  const leaves = traits.href && segmentsOf(traits.href).join('/') !== segmentsOf(page.url).join('/');
  const led = target && leaves ? candidatesFor(lexicon, { verb: 'view', object: target.object, tail: [] }, around) : [];
  // A link in a row, or to one item, is named by data: a project may be called "Billing".
  const isData = Boolean(traits.row) || (target !== undefined && target.after > 0);
  const goesSomewhere = traits.href
    ? !leavesContainer(lexicon, page.url, traits.href)
    : traits.role === 'tab' || traits.navigation;
  return [...(isData ? weaken(named, 0.5) : goesSomewhere ? named : weaken(named, 0.8)), ...weaken(led, 0.7)];
}

function readings(scene: Scene, words: string[]): Candidate[] {
  const { lexicon, traits } = scene;
  const [first = ''] = words;
  const isLink = Boolean(traits.href) || /^(link|tab|menuitem|treeitem)$/.test(traits.role) || traits.navigation;
  const isVerb = Boolean(meaningOf(first)) || lexicon.doing.has(first);
  const found: Candidate[] = [];

  if (words.length === 1 && CONFIRMS.has(first) && meaningOf(wordsOf(traits.section)[0])) {
    found.push(...weaken(command(scene, wordsOf(traits.section)), 0.85));
  }
  if (isVerb && traits.role !== 'tab') found.push(...command(scene, words));
  else if (!isLink && words.length > 1 && !HARMLESS.has(first)) {
    // An unknown verb on a known object probably changes it.
    found.push(...weaken(candidatesFor(lexicon, { verb: 'edit', ...objectOf(words.slice(1)) }, scene.around), 0.45));
  }
  // "Run history" and "Import errors" only look like commands, so a link is read as a place too.
  const creates = meaningOf(first) === 'create' && words.length > 1 && traits.role !== 'tab';
  const acts = creates || (traits.role === 'button' && (isVerb || HARMLESS.has(first)));
  if (isLink && !acts && !found.some(({ close }) => close)) {
    const places = destination(scene, words);
    found.push(...(meaningOf(first) && traits.role !== 'tab' ? places.filter(({ close }) => close) : places));
  }

  // The same words in the same order need no grammar, so this holds in any language. One word may be anything.
  const same = lexicon.named.get(nounsOf(words).join(' ')) ?? [];
  const isPhrase = nounsOf(words).length > 1 || /[^\p{Script=Latin}]/u.test(first);
  const isElsewhere = traits.href !== undefined && !isVerb && leavesContainer(lexicon, scene.page.url, traits.href);
  const close =
    (isPhrase && !isElsewhere) ||
    (isVerb &&
      !INTERFACE_VERBS.has(first) &&
      (!found.length || found.every(({ capability }) => capability === same.join())));
  return [...found, ...same.map((capability) => ({ capability, score: close ? 1.01 : 0.6, close }))];
}

/** The capabilities that a control could need, each with how well it fits. */
export function readControl(lexicon: Lexicon, traits: ControlTraits, page: PageTraits): Candidate[] {
  if (leavesSite(traits, page) || isForOwnAccount(traits, page)) return [];
  const words = labelOf(traits);
  if (words.length > LONGEST_COMMAND) return [];
  const context = traits.navigation ? [] : [page.heading, ...segmentsOf(page.url)];
  const around = new Set([traits.section, traits.rowKind ?? '', ...context].flatMap(nounsIn));
  const candidates = readings({ lexicon, traits, page, around }, words);
  return mayOnlyChoose(traits) ? weaken(candidates, 0.6) : candidates;
}
