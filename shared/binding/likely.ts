import { actionOf } from '@/shared/language/actions';
import { glossOf, listedAs } from '@/shared/language/gloss';
import { ENGLISH, PAGE_PARTS } from '@/shared/language/lexicons/english';
import { meaningOf, SURE, verbFit } from '@/shared/language/verbs';
import { wordSet } from '@/shared/language/words';
import { withoutPages, type Entry, type Lexicon } from './lexicon';

/** Words that pick out some items of a kind. `edit_published_posts` is about posts. */
const STATES = wordSet('published unpublished private public draft archived pending shared');

const thingOf = ({ object }: Entry): string => withoutPages(object.filter((word) => !STATES.has(word))).join('');
const isForSome = ({ narrowed, object }: Entry): boolean =>
  Boolean(narrowed) || object.some((word) => STATES.has(word));

/** The phrases about exactly this kind of thing, or some of its items. */
export function entriesAbout(lexicon: Lexicon, words: readonly string[]): Entry[] {
  const thing = words.filter((word) => !PAGE_PARTS.has(word) || words.length === 1).join('');
  const found = new Set([...(lexicon.about.get(thing) ?? []), ...(lexicon.about.get(words.at(-1) ?? '') ?? [])]);
  return [...found].filter((entry) => thingOf(entry) === thing && !entry.tail.length);
}

/** The same, under the table's own word for the thing: "options" for "settings", and "files" for "media". */
export function entriesAboutSynonym(lexicon: Lexicon, words: readonly string[], mayGuess: boolean): Entry[] {
  const said = words.join(' ');
  const gloss = listedAs(ENGLISH, said) === 'noun' ? glossOf(ENGLISH, said) : undefined;
  const meaning = gloss && (mayGuess || !gloss.isGuess) ? gloss.english : said;
  return lexicon.aboutMeaning.get(meaning)?.filter(({ tail }) => !tail.length) ?? [];
}

/** The places whose names begin with a word, as a menu "SQL" holds "SQL Lab" and "SQL Editor". */
export const placesUnder = (lexicon: Lexicon, word: string): Entry[] =>
  lexicon.about.get(word)?.filter((entry) => reads(entry) && entry.object[0] === word && !entry.tail.length) ?? [];

/** The capabilities of which a control needs one. */
export interface Likely {
  entries: Entry[];
  /** Any of them opens the area. Otherwise nothing tells which one the control needs. */
  isArea?: boolean;
  /** Each has the control's own action, or a word that covers it. */
  isNamed: boolean;
}

export const reads = ({ verb }: Entry): boolean => !verb || meaningOf(verb) === 'view';

/** Those of a thing's capabilities that cover an action best. */
export function likelyFor(verb: string, entries: readonly Entry[]): Likely | undefined {
  // A table's "Invoices" stands for all that is done with them.
  const fitOf = (entry: Entry): number =>
    entry.verb ? Math.max(verbFit(verb, entry.verb), 0.8 * verbFit(verb, actionOf(entry.verb) ?? '')) : 0.6;
  const best = Math.max(0, ...entries.map(fitOf));
  const likely = entries.filter((entry) => fitOf(entry) >= Math.min(best, 0.95));
  if (!best) return undefined;
  // Beside a row for editing, "manage" may mean only the thing's settings, and editing may cover the action.
  const editing = entries.filter((entry) => meaningOf(entry.verb) === 'edit');
  if (editing.length && likely.every((entry) => entry.verb === 'manage'))
    return { entries: [...likely, ...editing], isNamed: false };
  // Who may edit posts may write a new one, whatever holds for those of others. So may who may create their own.
  const mayCreate = (entry: Entry): boolean =>
    !isForSome(entry) || (entry.narrowed === true && meaningOf(entry.verb) === 'create');
  const forAll = meaningOf(verb) === 'create' ? likely.filter(mayCreate) : [];
  return { entries: forAll.length ? forAll : likely, isNamed: best >= SURE };
}

/** What a link to a thing's pages needs: to view it, or where the table has no such row, anything that is done there. */
export function likelyForArea(entries: readonly Entry[], verbOfAddress: string | undefined): Likely | undefined {
  const viewing = entries.filter(reads);
  // Who may view only their own invoices still gets the link to the list.
  if (!viewing.every(isForSome)) return { entries: viewing, isArea: viewing.some(isForSome), isNamed: true };
  const [only, another] = new Set(entries.map(({ capability }) => capability));
  // One narrow right, such as moderating comments, says little of who may look at them.
  const covers = ({ verb }: Entry): boolean =>
    meaningOf(verb) === 'manage' || (verb === verbOfAddress && verb !== 'edit');
  return (another ?? (only && entries.some(covers)))
    ? { entries: [...entries], isArea: true, isNamed: false }
    : undefined;
}

export const dependsOnItem = ({ entries, isArea }: Likely): boolean => !isArea && entries.some(isForSome);
