import { isStandInTitle } from '@/shared/profile/invented';
import type { Profile } from '@/shared/profile/schema';
import type { Entry } from './entries';

/** Where a record was made, and whether its pages are those of the profile's stand-in. */
export function siteSeenIn(entries: readonly Entry[], profile: Profile): { origin: string; isStandIn: boolean } {
  const pages = entries.flatMap((entry) => (entry.kind === 'page' ? entry.frames.slice(0, 1) : []));
  const standIn = pages.find(({ title }) => isStandInTitle(profile, title));
  return { origin: URL.parse((standIn ?? pages[0])?.url ?? '')?.origin ?? '', isStandIn: standIn !== undefined };
}
