import { isRoute, mayBeId, routePath, withoutSegmentParameters } from './address';
import type { ControlTraits } from './types';

/** Parameters that page, sort or filter a list, or say where to return to. */
const SHOWS_THE_SAME =
  /^(?:p|paged|page.?(?:index|num.*|no)|offset|limit|per.?page|(?:page.?)?size|cursor|start|end|from|to|since|until|(?:.*_)?date|day|week|month|year|sort.*|o|order.*|dir(?:ection)?|q|s|search|query|.*filters?|(?:.*_)?state|.*status|(?:view.?)?mode|labels?|tags?|return.*|redirect.*|next|ref|from_url|utm_.*)$/i;

const showsTheSame = (name: string, value: string): boolean =>
  !value ||
  SHOWS_THE_SAME.test(name) ||
  (/^page(?:_(?!id$)|$)/.test(name) && /^\d+$/.test(value)) ||
  (/refer|back|url/i.test(name) && /^(?:\/|http)/.test(value));

/** The same for the pages of one template, as far as their addresses tell. */
export function kindOfPage(url: string): string {
  const { search, hash } = new URL(url);
  const [, ...ofLastSegment] = /;[^/]*$/.exec(routePath(url))?.[0].split(';') ?? [];
  const path = withoutSegmentParameters(routePath(url))
    .split('/')
    .map((segment) => (mayBeId(segment.replace('#', '')) ? '*' : segment))
    .join('/');
  const queries = [search, isRoute(hash) ? hash.split('?')[1] : '', ...ofLastSegment];
  const all = queries.flatMap((query) => [...new URLSearchParams(query)]);
  // Beside a direction, a parameter of a like name holds the column, as in `_oc_Users=name&_od_Users=asc`.
  const sorts = all.filter(([, value]) => /^(?:asc|desc)$/i.test(value)).map(([name]) => name.slice(-5));
  const parameters = all
    .filter(([name, value]) => !showsTheSame(name, value) && !sorts.includes(name.slice(-5)))
    .map(([name, value]) => `${name}=${mayBeId(value) ? '*' : value}`);
  return `${path.replace(/\/$/, '')}?${parameters.sort().join('&')}`;
}

/** A tab or an item adds a parameter or two. A list's own form adds one for each of its fields. */
export function isFiltered(url: string, list: string): boolean {
  const [now, before] = [new URL(url), new URL(list)];
  const added = [...now.searchParams.keys()].filter((name) => !before.searchParams.has(name));
  return routePath(url) === routePath(list) && added.length > 3;
}

/** A button's address is that of its form. In the navigation it is a link that only calls itself a button. */
export const leadsToPage = ({ role, navigation }: Pick<ControlTraits, 'role' | 'navigation'>): boolean =>
  role !== 'button' || Boolean(navigation);
