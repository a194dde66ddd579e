import { capabilitiesOf } from '@/shared/decision/requirement';
import { familyOf } from '@/shared/language/actions';
import { glossOf, listedAs } from '@/shared/language/gloss';
import { ENGLISH } from '@/shared/language/lexicons/english';
import { objectOf } from '@/shared/language/phrases';
import { HARMLESS, INTERFACE_VERBS, LEAVES_FORM, meaningOf } from '@/shared/language/verbs';
import { nounsIn, nounsOf } from '@/shared/language/words';
import { withoutCounts } from '@/shared/page/control-key';
import { leadsToPage } from '@/shared/page/page-kind';
import type { ControlTraits, PageTraits } from '@/shared/page/types';
import { addressSigns, type AddressSigns } from './address-signs';
import { byVerbAlone, inferenceOf, inferFor, knownThing, named, type Inference, type Thing } from './inference';
import type { Lexicon } from './lexicon';
import { entriesAbout, placesUnder, reads } from './likely';
import { isForOwnAccount, labelOf, leavesSite, LONGEST_COMMAND, mayOnlyChoose } from './read-control';
import { wordSign } from './signs';
import { leavesContainer, namesAnyItem, segmentsOf, subjectsAround } from './surroundings';

// Binds a control whose name does not say it all, by weighing its name, icon, target and surroundings.

/** A target's most telling part. `options-general` is about options, and `post_tag` about tags, which may have no row. */
function thingsAt(
  { things: [last = [], before = []], isItem }: AddressSigns,
  address: string,
  mayGuess: boolean,
): Thing[] {
  const isSubpage = !isItem && segmentsOf(address).at(-1)?.includes('-') && !address.includes('?');
  return [
    last,
    last.slice(-1),
    ...(isSubpage ? [last.slice(0, 1)] : []),
    ...(before.join() === 'setting' && segmentsOf(address).length === 2 ? [before] : []),
  ]
    .filter((words) => words.length)
    .map((words) => ({ words, sign: 'target', mayGuess }));
}

/** The listed verb that a label's first word is, also in everyday speech: "unapprove" is "approve". */
function verbOf(word = ''): string | undefined {
  const gloss = listedAs(ENGLISH, word) === 'verb' ? glossOf(ENGLISH, word) : undefined;
  return meaningOf(word) ? word : gloss?.isGuess ? undefined : gloss?.english;
}

/** A link that its name and its address both call "Gantt", where "View gantt chart" is all that the table says of that. */
function inferByFirstWord(
  lexicon: Lexicon,
  label: string[],
  { things: [last = []] }: AddressSigns,
): Inference | undefined {
  const word = label.join(' ');
  const isOnly = new Set(lexicon.about.get(word)?.map(({ capability }) => capability)).size === 1;
  const entries = isOnly && last.join(' ') === word ? placesUnder(lexicon, word) : [];
  return entries.length
    ? inferenceOf({ entries, isNamed: false }, { words: label, sign: 'name' }, undefined, false)
    : undefined;
}

function inferLink(
  lexicon: Lexicon,
  traits: ControlTraits,
  href: string,
  page: PageTraits,
  words: string[],
): Inference | undefined {
  const target = addressSigns(href);
  // "Trash (3)" and "2 comments" are places.
  const counts = !traits.row && withoutCounts(traits.name) !== traits.name;
  const own = counts ? undefined : verbOf(words[0]);
  if (words.length === 1 && LEAVES_FORM.has(own ?? '') && !target.verb) return undefined;
  const isHere = segmentsOf(href).join('/') === segmentsOf(page.url).join('/');
  // A link to the page that it is on sorts or filters. One out of a project is about all projects.
  if ((isHere && !traits.navigation && !target.isItem) || leavesContainer(lexicon, page.url, href)) return undefined;
  // "Create a report from a query" only says what can be done where it leads.
  const isDetour = own && !target.verb && !target.isItem && objectOf(words.slice(1)).tail.length;
  const place = isDetour ? inferFor(lexicon, undefined, thingsAt(target, href, false)) : undefined;
  if (place) return place;
  // `/edit.php` lists posts, and edits one only with an item's number.
  const acts = (target.isItem && !/^\d/.test(traits.name)) || meaningOf(target.verb) === 'create' || own !== undefined;
  // "Add new" at /plugin-install installs.
  const isFiner = target.isItem || familyOf(meaningOf(target.verb) ?? '') === meaningOf(own);
  const verb = isFiner ? (target.verb ?? own) : (own ?? target.verb);
  // A row's link is named by its data. So is "0 posts", which may lead to the item that has none.
  const label =
    traits.row || /^\d/.test(traits.name) || (target.isItem && !own)
      ? []
      : objectOf(own ? words.slice(1) : words).object;
  const things = [...named(label), ...thingsAt(target, href, !label.length && !target.isItem)];
  // One address may edit several kinds of item, so a row's link may as well be about what its page lists.
  const listed = traits.row && target.verb ? entriesAbout(lexicon, nounsIn(page.heading).slice(0, 1)) : [];
  const found = inferFor(lexicon, acts ? verb : undefined, things, { verbOfAddress: target.verb, rivals: listed });
  // An item's own name may open its form only for reading.
  const isByName = target.isItem && !own && meaningOf(verb) === 'edit';
  const viewing = isByName ? inferFor(lexicon, 'view', things)?.requires.allOf : undefined;
  if (found && viewing) {
    const anyOf = [...new Set([...viewing, ...capabilitiesOf(found.requires)])];
    if (anyOf.length > 1) return { ...found, requires: { anyOf, unsure: true }, inferred: true };
  }
  // A right to change things of a kind says nothing of who may look at one of them.
  const onlyShows = target.isItem && (meaningOf(verb) ?? 'view') === 'view';
  const known = onlyShows || !found ? knownThing(lexicon, things) : undefined;
  if (onlyShows && known && !known.entries.some(reads)) return undefined;
  // Of one item, nothing tells whether it is the account's own.
  const isOneOf = target.isItem && found?.requires.anyOf;
  if (found ?? known) return isOneOf ? { ...found, requires: { anyOf: isOneOf, unsure: true } } : found;
  if (!verb && !target.isItem) return inferByFirstWord(lexicon, label, target);
  return target.things.length && own !== target.verb ? undefined : byVerbAlone(lexicon, target.verb, 'target');
}

function inferCommand(
  lexicon: Lexicon,
  traits: ControlTraits,
  page: PageTraits,
  words: string[],
): Inference | undefined {
  // "Quick edit" and "Bulk delete" have their verb second.
  const [first, ...rest] = words.slice(/^(?:quick|bulk|force)$/.test(words[0] ?? '') ? 1 : 0);
  const verb = verbOf(first);
  if (!verb || INTERFACE_VERBS.has(verb) || meaningOf(verb) === 'view') return undefined;
  const { object, tail } = objectOf(rest.filter((word) => word !== 'inline'));
  if (tail.length || /^(?:to|from|as|in|into|with)$/.test(rest[0] ?? '')) return undefined;
  if (object.length && !namesAnyItem(lexicon, object)) return inferFor(lexicon, verb, named(object));
  // Under a heading of its own, a bare verb is about that part of the page.
  const isOfPage = !traits.popup && (traits.row ?? ['', page.heading].includes(traits.section));
  const [subject] = subjectsAround(lexicon, traits, page).filter(
    ({ nearest, ofItem }) => nearest || (isOfPage && !(ofItem && traits.row)),
  );
  const inference = subject && inferFor(lexicon, verb, named(subject.object, subject.nearest ? 'name' : 'place'));
  return inference && { ...inference, why: wordSign({ sign: 'place', thing: subject.object.join(' '), verb }) };
}

/** An item of a menu with no address, which opens a place or a further menu. */
function inferMenu(lexicon: Lexicon, words: string[]): Inference | undefined {
  const entries = words.length === 1 ? placesUnder(lexicon, words.join()) : [];
  return (
    inferFor(lexicon, undefined, named(words, 'place')) ??
    (entries.length > 1
      ? inferenceOf({ entries, isArea: true, isNamed: false }, { words, sign: 'place' }, undefined, false)
      : undefined)
  );
}

/** A label of one word that is a capability's code. A remark such as "(own)" ends several names, and so is no code. */
function inferByCode({ coded }: Lexicon, [word = '', ...rest]: string[]): Inference | undefined {
  const capabilities = rest.length || INTERFACE_VERBS.has(word) ? undefined : coded.get(word);
  return capabilities?.length === 1
    ? { requires: { allOf: capabilities }, inferred: true, why: wordSign({ sign: 'name', thing: '', verb: word }) }
    : undefined;
}

export function inferFromLook(lexicon: Lexicon, traits: ControlTraits, page: PageTraits): Inference | undefined {
  const { role, href, navigation } = traits;
  const words = labelOf(traits);
  if (
    leavesSite(traits, page) ||
    isForOwnAccount(traits, page) ||
    mayOnlyChoose(traits) ||
    !/^(?:button|link|menuitem|treeitem|tab|generic)$/.test(role)
  )
    return undefined;
  if (HARMLESS.has(words[0] ?? '') && !traits.row) return undefined;
  const isCommand = words.length <= LONGEST_COMMAND && (role === 'button' || !href);
  const command = isCommand && role !== 'tab' ? inferCommand(lexicon, traits, page, words) : undefined;
  if (command ?? !leadsToPage(traits)) return command ?? inferByCode(lexicon, words);
  if (href) return inferLink(lexicon, traits, href, page, words) ?? inferByCode(lexicon, words);
  return (navigation ?? role === 'menuitem') && !traits.row ? inferMenu(lexicon, nounsOf(words)) : undefined;
}

const METHOD_VERBS: Record<string, string> = { POST: 'create', PUT: 'edit', PATCH: 'edit', DELETE: 'delete' };

/** What a control needs, going by the write that it sends. */
export function inferFromWrite(
  lexicon: Lexicon,
  { method, url }: { method: string; url: string },
): Inference | undefined {
  const target = addressSigns(url);
  if (segmentsOf(url).some((segment) => /^(?:me|my|self|current)$/.test(segment))) return undefined;
  const verb =
    target.verb ?? (method === 'POST' && target.isItem && /\d\/?$/.test(url) ? 'edit' : METHOD_VERBS[method]);
  return verb && meaningOf(verb) !== 'view'
    ? inferFor(lexicon, verb, named(target.things[0] ?? [], 'request'))
    : undefined;
}

/** What a link needs, going by the heading of the page that it leads to. */
export function inferFromHeading(lexicon: Lexicon, heading: string): Inference | undefined {
  return inferFor(lexicon, undefined, named(nounsIn(heading), 'heading'));
}
