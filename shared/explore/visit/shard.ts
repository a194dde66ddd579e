import { kindOfPage } from '@/shared/page/page-kind';
import { digest } from '@/shared/util/digest';
import type { AuditPage } from './plan';

export const MOST_SHARDS = 1000;

/** One of several jobs that share an audit. `index` starts at 1. */
export interface Shard {
  index: number;
  total: number;
}

/** A plan's pages are cut into runs of nearly equal length, in their order. */
export function pagesOfShard(pages: AuditPage[], shard: Shard | undefined): AuditPage[] {
  if (!shard) return pages;
  const endOf = (index: number): number => Math.ceil((pages.length * index) / shard.total);
  return pages.map((page, order) => ({ ...page, order })).slice(endOf(shard.index - 1), endOf(shard.index));
}

/** Shards that explore may find the pages in different orders, so a page's kind alone says whose it is. */
export function isInShard(url: string, shard: Shard | undefined): boolean {
  // The digest's low bits follow the text's too closely to be spread by.
  return !shard || parseInt(digest(digest(kindOfPage(url))).slice(0, 6), 16) % shard.total === shard.index - 1;
}
