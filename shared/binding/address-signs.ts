import { actionWordsIn } from '@/shared/http/acting-address';
import { meaningOf } from '@/shared/language/verbs';
import { nounsIn, nounsOf, wordsOf } from '@/shared/language/words';
import { isRoute, mayBeId } from '@/shared/page/address';
import { bareSegment, segmentsOf } from './surroundings';

/** What an address says of its action and its object. */
export interface AddressSigns {
  verb?: string;
  /** The things that it names, the most telling first: in `/post-new.php?post_type=page`, a page and then a post. */
  things: string[][];
  /** It names one item. */
  isItem: boolean;
}

/** Parameters that choose a kind of thing or a page. */
const CHOOSES_KIND = /(?:^|[_-])(?:type|kind|taxonomy|module|model|entity|resource|controller|page|route|r)$/i;
const SAYS_NOTHING = /^(?:index|main|default|api|rest|v\d+|odata|admin|wp|app|ui)$/;

export function addressSigns(address: string): AddressSigns {
  const url = URL.parse(address);
  const query = url && isRoute(url.hash) ? url.hash.split('?')[1] : url?.search;
  const parameters = [...new URLSearchParams(query)];
  const segments = segmentsOf(address).map((segment) => bareSegment(segment).replace(/\(.*\)$/, '/0'));
  // With a number, `page` only pages a list.
  const kinds = parameters.flatMap(([name, value]) => (CHOOSES_KIND.test(name) && !/^\d+$/.test(value) ? value : []));
  const parts = [...segments.flatMap((segment) => segment.split('/')), ...kinds].toReversed();
  const named = parts
    .filter((part) => !mayBeId(part.replaceAll('/', '')))
    .map((part) => wordsOf(part).filter((word) => !SAYS_NOTHING.test(word)))
    .filter((words) => words.length);
  // `?create=1` is a switch.
  const switches = parameters.flatMap(([name, value]) => (/^(?:1|true)$/.test(value) ? name.toLowerCase() : []));
  const asked = [...actionWordsIn(parameters), ...switches.filter((name) => meaningOf(name) === 'create')];
  // The last part says what is done. Any before it, such as `runs` in /runs/7/logs, is a thing.
  const [last = [], before = []] = named;
  const verb = [...asked, ...last, ...(kinds.length ? before : [])].find(meaningOf);
  const things = named.map((words) => nounsOf(words.filter((word) => word !== verb))).filter((words) => words.length);
  // `post.php?post=5` names a post, and `edit.php?author=5` filters a list.
  const picksItem = ([name, value]: [string, string]): boolean =>
    mayBeId(value) &&
    (/^(?:id|[a-z])$/i.test(name) ||
      (!things.length && /_id$/i.test(name)) ||
      things.flat().includes(nounsIn(name.replace(/_?id$/i, '')).join('')));
  return { verb, things, isItem: parts.slice(0, 2).some(mayBeId) || parameters.some(picksItem) };
}

/** Whether an address shows the form for making or changing an item. */
export function isFormAddress(address: string): boolean {
  const { verb, isItem } = addressSigns(address);
  return meaningOf(verb) === 'create' || (meaningOf(verb) === 'edit' && isItem);
}
