import { addressOf } from '@/shared/page/address';
import type { Sight } from '@/shared/page/sight';
import type { Entry } from '@/shared/record/entries';
import { createFrontier } from './frontier';

const pagesIn = (entries: readonly Entry[]): Map<string, Sight[]> =>
  new Map(
    entries.flatMap((entry) => (entry.kind === 'page' ? [[addressOf(entry.frames[0]?.url ?? ''), entry.frames]] : [])),
  );

/**
 * For each list that a role is served without some of the admin's rows, the address of one such item. It is likely
 * another user's. A list has none where one of the `known` pages is such an item already.
 */
export function othersItems(
  admins: readonly Entry[],
  roles: readonly (readonly Entry[])[],
  known: readonly string[],
  exclude: readonly string[],
): string[] {
  const taken = new Set(known.map(addressOf));
  const lists = pagesIn(admins);
  const found: string[] = [];
  for (const [address, frames] of roles.flatMap((entries) => [...pagesIn(entries)])) {
    const rows = new Set(frames.flatMap((frame) => frame.rows.map(({ label }) => label)));
    const lacked = (lists.get(address) ?? [])
      .flatMap(({ controls }) => controls)
      .flatMap(({ href, row, role, name, icon }) =>
        href && row && role === 'link' && !rows.has(row) ? { href, name, icon } : [],
      );
    if (frames.some(({ blocked }) => blocked) || lacked.some(({ href }) => taken.has(addressOf(href)))) continue;
    // It is as careful of these links as of any other.
    const frontier = createFrontier(new URL(address).origin, exclude, () => undefined);
    for (const link of lacked) frontier.offer(link);
    const next = frontier.next();
    if (next && taken.add(addressOf(next))) found.push(next);
  }
  return found;
}
