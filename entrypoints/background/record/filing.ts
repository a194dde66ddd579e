import { pause } from '@/shared/util/pause';
import { entryOf } from '@/shared/util/entry-of';
import { inTurn } from '../in-turn';

/** By tab: how many of its pages and batches of traffic are waiting to be filed, and the end of the last. */
const waiting = new Map<number, { count: number; last: Promise<void> }>();

/** A tab's pages and traffic are filed in order, since a page's data adds to its load. */
export function fileInTurn(tabId: number, work: () => Promise<void>): Promise<void> {
  const queue = entryOf(waiting, tabId, () => ({ count: 0, last: Promise.resolve() }));
  queue.count++;
  return (queue.last = inTurn(`filing ${tabId}`, work)
    .catch((error: unknown) => console.warn('RoleLens could not record what it saw:', error))
    .finally(() => --queue.count || waiting.delete(tabId)));
}

export const isFiling = (tabId: number): boolean => waiting.has(tabId);

/** An identity endpoint can be slow, and nobody should wait for it for long. */
const PATIENCE_MS = 1500;

/** Resolves when what the tab has shown so far is in the record. */
export async function filed(tabId: number): Promise<void> {
  const last = waiting.get(tabId)?.last;
  if (last) await Promise.race([last, pause(PATIENCE_MS)]);
}
