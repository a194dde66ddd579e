import { addressOf, isRoute } from '../page/address';
import { kindOfPage } from '../page/page-kind';
import type { ControlTraits } from '../page/types';
import { matchUrl } from '../util/pattern';
import { entryOf } from '../util/entry-of';
import { doubtAboutLink } from './caution';

/** The pages that an exploration has yet to load. It takes a few samples of each kind of page. */
export interface Frontier {
  /** `group` is the same for links that differ only in their row or card. */
  offer: (
    link: Pick<ControlTraits, 'name' | 'icon' | 'navigation' | 'popup'> & { href: string },
    group?: string,
  ) => void;
  /** Navigation comes first, and then its submenus. */
  next: () => string | undefined;
  size: () => number;
}

const SAMPLES = 2;
/** Of one path, with other words in its parameters: those that choose a page, and those that may only filter. */
const MOST_VARIANTS = { choosing: 12, other: 2 };
const CHOOSES_PAGE = /[?&](?:action|do|page|r|route|module|controller|section|screen|view|tab)=/i;

export const isExcluded = (url: string, exclude: readonly string[]): boolean =>
  exclude.some((pattern) => matchUrl(pattern, url));

export function createFrontier(
  origin: string,
  exclude: readonly string[],
  skip: (what: string, why: string) => void,
  onTaken?: (url: string) => void,
): Frontier {
  const queues: [navigation: string[], submenus: string[], others: string[]] = [[], [], []];
  const seen = new Set<string>();
  const taken = new Map<string, { count: number }>();

  return {
    size: () => queues.flat().length,
    next: () => queues.find(({ length }) => length)?.shift(),
    offer(link, group) {
      const url = URL.parse(link.href);
      if (url?.origin !== origin || seen.has(addressOf(url.href))) return;
      if (!isRoute(url.hash)) url.hash = '';
      const kind = kindOfPage(url.href);
      const why = isExcluded(url.href, exclude) ? 'is excluded' : doubtAboutLink(link);
      if (why) return skip(kind.replace(/\?$/, ''), why);
      const limits: [string, number][] = [[kind, kind.includes('*') ? SAMPLES : 1]];
      const variant = CHOOSES_PAGE.test(kind) ? 'choosing' : 'other';
      if (!link.navigation) limits.push([`${variant} ${kind.split('?')[0]}`, MOST_VARIANTS[variant]]);
      if (group) limits.push([`group ${group}`, SAMPLES]);
      const counters = limits.map(([name, most]) => ({ most, counter: entryOf(taken, name, () => ({ count: 0 })) }));
      if (counters.some(({ most, counter }) => counter.count >= most)) return;
      for (const { counter } of counters) counter.count++;
      seen.add(addressOf(url.href));
      onTaken?.(url.href);
      queues[link.navigation ? (link.popup ? 1 : 0) : 2].push(url.href);
    },
  };
}
