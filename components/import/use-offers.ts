import { useLibrary } from '@/components/stores/library';
import type { LibraryEntry } from '@/shared/library/types';

const OFFERS = 3;
/** For this long after an import, using it is taken to be the user's next step. */
const FRESH_MS = 15 * 60_000;

/** The latest imported catalogs, newest first, and whether that one was imported just now. */
export function useOffers(): { latest: LibraryEntry[]; isFresh: boolean } {
  const latest = useLibrary()
    .entries.filter(({ kind, origin }) => kind === 'catalog' && origin !== 'built-in')
    .sort((one, other) => (other.savedAt ?? 0) - (one.savedAt ?? 0))
    .slice(0, OFFERS);
  return { latest, isFresh: Date.now() - (latest[0]?.savedAt ?? 0) < FRESH_MS };
}
