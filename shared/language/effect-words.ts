import { decoded } from '../util/decoded';
import { englishVerb } from './foreign-verbs';
import { PAGE_PARTS } from './lexicons/english';
import { meaningOf } from './verbs';
import { singular, wordSet, wordsOf } from './words';

// What the name of a procedure, an action or a path says about the app's data. Verbs of other languages are read as their English.

const READS = wordSet('get list search find fetch load count lookup describe autocomplete suggest');
const JOINS = wordSet('and or und oder et ou y');
const LEAVES_DATA = wordSet('view export download use test');
const OTHER_WRITES = wordSet('insert upsert put patch unlink drop wipe toggle reorder untrash unapprove ban unban rid');
/** Verbs that are things too, as in `getRun` and `/archive/2024`. */
const ALSO_THINGS = wordSet(
  'run trigger import upload share invite transfer fork archive trash lock pin grant change new set merge push stop',
);
/** Verbs that need no form, so that an address with one may act at once. */
const ACTS_AT_ONCE = wordSet(
  'delete run stop restart duplicate pause enable publish archive lock pin install close approve',
);
const OTHER_ACTS = wordSet(
  'restore revoke reset purge clear regenerate toggle untrash unapprove ban unban spam unspam',
);

const SHOWN = wordSet('history info overview summary preview print compare diff log profile help');

const isWriting = (written: string): boolean => {
  const word = englishVerb(written);
  const meaning = meaningOf(word);
  return meaning ? !LEAVES_DATA.has(meaning) : OTHER_WRITES.has(word);
};

export function actsAtOnce(written = ''): boolean {
  const word = englishVerb(written);
  return ACTS_AT_ONCE.has(meaningOf(word) ?? '') || OTHER_ACTS.has(word);
}

/** Whether an action of this name is known to show something, or a form. A plural names what is shown. */
export function onlyShows(written: string): boolean {
  const word = englishVerb(written);
  const meaning = meaningOf(word);
  if (meaning) return /^(?:view|create|edit|manage|export|download)$/.test(meaning);
  return READS.has(word) || SHOWN.has(word) || PAGE_PARTS.has(word) || singular(word) !== word;
}

/** The words of a name with its verb first. German and Japanese put it last, as in `benutzer-loeschen`. */
export function verbFirst(name: string): string[] {
  // "And" and "or" can be one letter, as in `buscarYEliminar`.
  const words = wordsOf(decoded(name).replace(/(?<=[a-z][YEO])(?=[A-Z][a-z])/g, ' '));
  const last = words.at(-1) ?? '';
  const isLast = words.length > 1 && englishVerb(last) !== last && !meaningOf(englishVerb(words[0] ?? ''));
  return isLast ? [last, ...words.slice(0, -1)] : words;
}

/** One word that says "search" in a language other than English. */
export function isForeignSearch(name: string): boolean {
  const [word = '', ...rest] = wordsOf(decoded(name));
  return !rest.length && word !== 'search' && englishVerb(word) === 'search';
}

export const isAlsoThing = (word = ''): boolean => ALSO_THINGS.has(englishVerb(word));

export const writingVerbIn = (name: string): string | undefined => wordsOf(decoded(name)).find(isWriting);

/** `users.list`, `getUser` and `name_search` read. `getOrCreate` writes. `notices.read` may mark them, so it is unknown. */
export function effectOfName(name: string): 'read' | 'write' | 'unknown' {
  const written = verbFirst(name.split(/[./:]/).at(-1) ?? '');
  const words = written.map(englishVerb);
  const writing = written.filter(isWriting);
  const joins = words.some((word) => JOINS.has(word));
  // Only in English is the verb the name of a thing too.
  if (READS.has(words[0] ?? '') && !joins && writing.every((word) => ALSO_THINGS.has(word))) return 'read';
  if (writing.length) return 'write';
  return words.includes('search') && !joins ? 'read' : 'unknown';
}

const SIGN_IN_UPKEEP =
  /(?:^|[/.])(?:keep[-_]?alive|heartbeat|ping|pong|[cx]srf(?:[-_]?token)?|(?:log|sign)[-_]?(?:in|out))(?:\.php|\/)?$/i;
const CREDENTIAL = '(?:(?:access|auth|id)[-_]?)?token|session|auth|jwt';
const KEEPS = 'refresh|renew|extend|verify|validate';
/** As in `/token/refresh`, `/auth-refresh` and `renewAccessToken`, and OAuth's own endpoint. */
const RENEWAL = new RegExp(
  `(?:^|[/.])(?:(?:${CREDENTIAL})[/._-]?(?:${KEEPS})|(?:${KEEPS})[-_]?(?:${CREDENTIAL})|(?:oauth2?|(?:openid-)?connect)/token)(?:\\.php|/)?$`,
  'i',
);
/** A token that is kept here is another program's, and renewing it would lock that program out. */
const HOLDS_KEYS = /\/(?:settings|integrations?|(?:web)?hooks?|apps|(?:api[-_]?)?keys?)\//i;
const USAGE =
  /(?:^|[/.])(?:(?:telemetry|analytics|track(?:ing)?|collect|metrics|beacon|rum|envelope|csp-report|(?:client|ui|browser)[-_]?(?:logs?|events?))(?:\/|$)|(?:seen|viewed|impressions?|page[-_]?views?|(?:track|log)[-_]?event)\/?$)/i;

/** Whether a path or a procedure's name is one that apps call beside whatever the user does. */
export function asideOf(name: string): 'upkeep' | 'usage' | undefined {
  // `/users/7/logout` and `/hooks/3/ping` act on an item.
  const renews = RENEWAL.test(name) && !HOLDS_KEYS.test(name);
  if ((renews || SIGN_IN_UPKEEP.test(name)) && !/\/\d+\//.test(name)) return 'upkeep';
  return USAGE.test(name) ? 'usage' : undefined;
}
