import type { Site } from '@/shared/account/site';
import { withEndpointBindings } from '@/shared/binding/endpoint-bindings';
import type { Documents } from '@/shared/binding/identify';
import { withCustomRoles } from '@/shared/catalog/custom-roles';
import type { Catalog } from '@/shared/catalog/schema';
import { tenantAt } from '@/shared/page/tenant';
import type { PageState } from '@/shared/page/types';
import { isStandInTitle, profileFor } from '@/shared/profile/invented';
import type { Profile } from '@/shared/profile/schema';
import { isLoopback } from '@/shared/util/is-loopback';
import { matchUrl } from '@/shared/util/pattern';
import { getCatalog, getProfile, listProfiles } from './library/store';
import { getSite, updateSite } from './sites';

// Indexes and deciders are cached by catalog object, so a site's merged catalog must stay the same object.
const merged = new WeakMap<Site, { from: Catalog; catalog: Catalog }>();

export async function documentsOf(site: Site): Promise<Documents> {
  const written = site.profileId ? await getProfile(site.profileId) : undefined;
  const profile = written && profileFor(written, (await getSite(site.origin)) ?? site);
  const catalogId = site.catalogId ?? profile?.catalog;
  const from = catalogId ? await getCatalog(catalogId) : undefined;
  if (!from) return { profile };
  if (merged.get(site)?.from !== from) merged.set(site, { from, catalog: withCustomRoles(from, site.customRoles) });
  return { profile: withEndpointBindings(profile, from), catalog: merged.get(site)?.catalog };
}

/** Notes whether a top page on loopback is its profile's stand-in. An error page, or one with no title yet, does not tell. */
export async function noteStandIn(
  origin: string,
  { title, settled, blocked }: Pick<PageState, 'title' | 'settled' | 'blocked'>,
): Promise<void> {
  const site = isLoopback(origin) ? await getSite(origin) : undefined;
  const profile = site?.profileId ? await getProfile(site.profileId) : undefined;
  if (!site || !profile?.standIn) return;
  const isStandIn = isStandInTitle(profile, title);
  const tells = isStandIn || (!blocked && (settled || title !== ''));
  if (tells && isStandIn !== (site.isStandIn ?? true)) await updateSite(origin, { isStandIn });
}

/** The site that an address belongs to, if its origin is turned on. */
export async function siteAt(url: string): Promise<Site | undefined> {
  const base = URL.canParse(url) ? await getSite(new URL(url).origin) : undefined;
  const tenant = base?.profileId && tenantAt(url, await getProfile(base.profileId));
  return base && tenant ? getSite(`${base.origin}/${tenant}`) : base;
}

export async function profileForUrl(url: string): Promise<Profile | undefined> {
  return (await listProfiles()).find((profile) => profile.recognise?.urls?.some((pattern) => matchUrl(pattern, url)));
}
