import { objectOf } from '@/shared/language/phrases';
import { meaningOf } from '@/shared/language/verbs';
import { nounsIn, wordSet, wordsOf } from '@/shared/language/words';
import { mayBeId } from '@/shared/page/address';
import type { ControlTraits, PageTraits } from '@/shared/page/types';
import type { Lexicon } from './lexicon';

/** What a control with no object in its name may be acting on. */
export interface Subject {
  object: string[];
  /** It is the nearest thing named, so nothing closer to the control can be meant. */
  nearest: boolean;
  /** It is what the page shows one item of. */
  ofItem?: boolean;
}

/** Headings and column titles that name no kind of thing. */
const VAGUE = wordSet(
  'name title id key action option menu more detail overview general main content list table item toolbar status ' +
    'state date type description danger zone confirm confirmation select',
);

/** Segments that are part of an app, and no project's name. */
const PAGE_WORDS = wordSet('welcome home start index overview dashboard list add new admin');

const knows = (lexicon: Lexicon, object: string[]): boolean => lexicon.about.has(object.at(-1) ?? '');

/** In "Delete entry" the object says no more than "Delete" does, unless the table has entries. */
export const namesAnyItem = (lexicon: Lexicon, object: string[]): boolean =>
  /^(?:entry|item|record)$/.test(object.join(' ')) && !knows(lexicon, object);

function subjectOf(text = ''): string[] {
  const words = wordsOf(text);
  const { object } = objectOf(meaningOf(words[0]) && words.length > 1 ? words.slice(1) : words);
  return object.filter((word) => !VAGUE.has(word));
}

/** The segments of an address's path, or of its fragment where the app routes by that. */
export function segmentsOf(address: string): string[] {
  const [, path = '', route] = /^(?:\w+:\/\/[^/]*)?([^?#]*)[^#]*(?:#!?(\/[^?]*))?/.exec(address) ?? [];
  return (route ?? path).split('/').filter(Boolean);
}

/** A segment without its namespace, its file type, or what frameworks add to a thing's name, as in `/logmodelview/list`. */
export const bareSegment = (segment: string): string =>
  segment.replace(/^\w+::(?:.*\.)?|\.\w{2,5}$|(?<=[a-z]{3})(?:model)?(?<!over|pre|re)view$/, '');

/** The last kind of thing that an address names, and how many segments (ids, mostly) follow it. */
export function addressed(lexicon: Lexicon, address: string): { object: string[]; after: number } | undefined {
  const segments = segmentsOf(address).map(bareSegment);
  if (meaningOf(segments.at(-1)?.replace(/^_/, '')) && segments.length > 1) segments.pop();
  const at = segments.findLastIndex((segment, index) => {
    const object = nounsIn(segment);
    // In /users/team_report the last segment is one user's name, whatever it ends in.
    const isItem = object.length > 1 && index > 0 && knows(lexicon, nounsIn(segments[index - 1] ?? ''));
    return isItem ? lexicon.about.has(object.join('')) : knows(lexicon, object);
  });
  return at < 0 ? undefined : { object: nounsIn(segments[at] ?? ''), after: segments.length - 1 - at };
}

/**
 * Whether a link leads out of the project or workspace that the page is in. From /acme/shop/issues, /issues lists the
 * issues of every project, which a role in this one may say nothing about.
 */
export function leavesContainer(lexicon: Lexicon, pageUrl: string, href: string): boolean {
  const container = segmentsOf(pageUrl).slice(0, 2);
  const isName = (segment: string): boolean =>
    !knows(lexicon, nounsIn(bareSegment(segment))) && !PAGE_WORDS.has(segment);
  const isContainer = container.length === 2 && container.every(isName);
  return isContainer && segmentsOf(href)[0] !== container[0];
}

/** The subjects around a control, from the closest outwards. */
export function subjectsAround(lexicon: Lexicon, traits: ControlTraits, page: PageTraits): Subject[] {
  const subjects: Subject[] = [];
  // A button that folds a part may be no more than its title, as "Configure" is in a side bar.
  let nearest = traits.startsOpen === undefined;
  const consider = (object: string[], certain = true, ofItem = false): void => {
    if (!object.length) return;
    if (knows(lexicon, object)) subjects.push({ object, nearest: nearest && certain, ofItem });
    // Under "Comments", Delete deletes a comment, whether or not the catalog knows of comments.
    nearest = false;
  };

  const here = segmentsOf(page.url).join('/');
  if (traits.href && segmentsOf(traits.href).join('/') !== here) {
    const target = addressed(lexicon, traits.href);
    if (target) consider(target.object, target.after <= 1);
  }
  if (traits.popup === 'dialog') consider(subjectOf(traits.section));
  // A first column may be headed by anything, so it counts only where it is a kind that the catalog knows.
  const kind = subjectOf(traits.rowKind);
  const listed = addressed(lexicon, page.url);
  // A table of runs may well begin with each run's job, so the page's own list comes first.
  const disputed = listed?.after === 0 && knows(lexicon, kind) && kind.at(-1) !== listed.object.at(-1);
  if (disputed) consider(listed.object, false);
  if (knows(lexicon, kind)) consider(kind);
  // A menu is named after its button, and a card after its item; neither is a kind of thing.
  const section = subjectOf(traits.section);
  const isItemName = traits.section === traits.row || traits.popup === 'menu';
  if (!isItemName || knows(lexicon, section)) consider(section, !isItemName);
  if (traits.navigation) return subjects;

  // A row on one item's page is something that the item holds, not the item.
  const onItemPage = listed !== undefined && listed.after > 0;
  if (knows(lexicon, subjectOf(page.heading)))
    consider(subjectOf(page.heading), !onItemPage || !traits.row, onItemPage);
  if (listed) consider(listed.object, !onItemPage, onItemPage);
  consider(subjectOf(page.area), !segmentsOf(page.url).some(mayBeId), onItemPage);
  consider(subjectOf(page.title.split(/ [-–—|·] /)[0]), false, onItemPage);
  return subjects;
}
