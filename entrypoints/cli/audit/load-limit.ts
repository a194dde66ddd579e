import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import type { Session } from '@/shared/explore/visit/session';

/** A load that ends within this time was mostly a wait for the page to rest. */
const LIGHT_MS = 1500;

/**
 * Loading is the hard work, for the app and for this machine, and a page that is starved of time may be read too early.
 * So `most` pages load at once only while loads are quick.
 */
export function createLoadLimit(
  most: number,
  few = availableParallelism() > 2 ? 3 : 2,
): NonNullable<Session['loading']> {
  const limit = pLimit(few);
  return (work) =>
    limit(() => {
      const start = Date.now();
      return work().finally(() => (limit.concurrency = Date.now() - start < LIGHT_MS ? most : few));
    });
}
