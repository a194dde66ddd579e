import type { Profile } from '@/shared/profile/schema';
import { selectorsOf } from '@/shared/profile/selectors';
import { isValidSelector, type Root } from './dom';

/** The longest that one search of the whole page may be expected to take. */
const MOST_MS = 1000;
const SAMPLES = 64;
/** No sample needs longer than this to tell, and the page waits for it. */
const MOST_SAMPLE_MS = 100;
/** A pause of the browser's own can make any sample slow, but hardly all of these. */
const TRIES = 3;
/** Without brackets or `~`, selectors this short cost a few steps an element. */
const PLAIN_LENGTH = 300;

function sampleOf(roots: Iterable<Root>): { sample: Element[]; total: number } {
  const lists = [...new Set([document, ...roots])].map((root) => root.querySelectorAll('*'));
  const total = lists.reduce((count, { length }) => count + length, 0);
  // A fixed stride could keep step with the rows of a table, and meet the same cell in each.
  const stride = (): number => 1 + Math.floor((Math.random() * 2 * total) / SAMPLES);
  const sample: Element[] = [];
  let at = 0;
  for (const list of lists) {
    for (; at < list.length; at += stride()) sample.push(list[at] as Element);
    at -= list.length;
  }
  return { sample, total };
}

/**
 * A search by selector cannot be interrupted, and its cost turns on the page. So it is first timed on a sample of the
 * page's elements. A profile's limits bound the time for each one.
 */
export function isTooSlow(selectors: readonly string[], roots: Iterable<Root>): boolean {
  const all = selectors.filter(isValidSelector).join();
  if (all.length <= PLAIN_LENGTH && !/[(~]/.test(all)) return false;
  const { sample, total } = sampleOf(roots);
  const allowed = Math.min((MOST_MS * sample.length) / total, MOST_SAMPLE_MS);
  const runsOver = (): boolean => {
    const start = performance.now();
    return sample.some((element) => (element.matches(all), performance.now() - start > allowed));
  };
  return Array.from({ length: TRIES }).every(runsOver);
}

export interface SelectorBudget {
  /** Times the profile's selectors on the page as it is now. */
  check: (profile: Profile | undefined) => void;
  isSpent: () => boolean;
  /** The profile, or where its selectors are too slow here, one that selects and binds nothing. */
  within: (profile: Profile | undefined) => Profile | undefined;
}

export function createSelectorBudget(roots: () => Iterable<Root>): SelectorBudget {
  let checked: { profile?: Profile; url: string; selectors: string[]; blind?: Profile } | undefined;
  return {
    check(profile) {
      if (!checked || checked.profile !== profile || (checked.blind && checked.url !== location.href)) {
        const selectors = profile ? selectorsOf(profile).map(({ selector }) => selector) : [];
        checked = { profile, url: location.href, selectors: [...new Set(selectors)] };
      }
      if (!profile || checked.blind || !isTooSlow(checked.selectors, roots())) return;
      const { format, version, id, name, pages } = profile;
      // A source with nothing to read makes the scope unknown, so that no request is judged in the wrong one.
      checked.blind = { format, version, id, name, pages, bindings: [], scope: profile.scope?.map(() => ({})) };
      checked.url = location.href;
    },
    isSpent: () => checked?.blind !== undefined,
    within: (profile) => (checked?.profile === profile && checked?.blind) || profile,
  };
}
