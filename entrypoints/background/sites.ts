import browser from 'webextension-polyfill';
import type { Site, SiteChange } from '@/shared/account/site';
import { changedSite, parseSiteRecord, SITE_VERSION } from '@/shared/account/site-record';
import type { KeptSite } from '@/shared/library/types';
import { createEmitter } from '@/shared/util/emitter';
import { InputError, messageOf } from '@/shared/util/input-error';

const PREFIX = 'site:';
/** A site that is turned off keeps its record under this prefix, where no other part of RoleLens sees it. */
const OFF_PREFIX = 'off-site:';

interface Stored {
  sites: Map<string, Site>;
  off: Map<string, Site>;
  /** Why a record from a newer version cannot be used. Such a record is never written to. */
  newer: Map<string, string>;
}

let loaded: Promise<Stored> | undefined;
const changes = createEmitter<[origin: string]>();
export const onSiteChange = changes.on;

async function load(): Promise<Stored> {
  const stored: Stored = { sites: new Map(), off: new Map(), newer: new Map() };
  for (const [key, record] of Object.entries(await browser.storage.local.get(null))) {
    const prefix = [PREFIX, OFF_PREFIX].find((each) => key.startsWith(each));
    if (!prefix) continue;
    const id = key.slice(prefix.length);
    try {
      (prefix === PREFIX ? stored.sites : stored.off).set(id, parseSiteRecord(record, `The settings of ${id}`));
    } catch (error) {
      if (Number((record as { version?: unknown } | null)?.version) > SITE_VERSION)
        stored.newer.set(id, messageOf(error));
      else await setAside(key, record);
    }
  }
  return stored;
}

async function setAside(key: string, record: unknown): Promise<void> {
  await browser.storage.local
    .set({ [`damaged-${key}`]: record })
    .then(() => browser.storage.local.remove(key))
    .catch((error: unknown) => console.warn('RoleLens could not set a damaged record aside:', error));
}

const stored = (): Promise<Stored> => (loaded ??= load());

export async function listSites(): Promise<Site[]> {
  return [...(await stored()).sites.values()];
}

export async function listKeptSites(): Promise<KeptSite[]> {
  const { sites, off } = await stored();
  return [...new Map([...off, ...sites]).values()].map((site) => ({ ...site, isOn: sites.has(site.id) }));
}

/** A tenant's site exists once its origin is turned on. It shares the origin's profile and catalog, and nothing else. */
function siteAmong(sites: ReadonlyMap<string, Site>, id: string): Site | undefined {
  const origin = URL.canParse(id) ? new URL(id).origin : id;
  const base = sites.get(origin);
  if (!base || id === origin) return base;
  const { profileId, catalogId, chosen } = base;
  return (
    sites.get(id) ?? { id, origin, tenant: id.slice(origin.length + 1), profileId, catalogId, chosen, apiOrigins: [] }
  );
}

export async function getSite(id: string): Promise<Site | undefined> {
  return siteAmong((await stored()).sites, id);
}

/** Also a site that is turned off. */
export async function getKeptSite(id: string): Promise<Site | undefined> {
  const { sites, off } = await stored();
  return siteAmong(sites, id) ?? siteAmong(off, id);
}

async function save(id: string, start: Site, change: SiteChange): Promise<Site> {
  const { sites, newer } = await stored();
  const refusal = newer.get(id);
  if (refusal) throw new InputError(refusal);
  const before = sites.get(id);
  const site = changedSite(before ?? start, change);
  sites.set(id, site);
  try {
    await browser.storage.local.set({ [PREFIX + id]: { version: SITE_VERSION, ...site } });
  } catch (error) {
    if (before) sites.set(id, before);
    else sites.delete(id);
    throw new InputError(`The settings of ${id} were not saved: the browser's storage is full (${messageOf(error)}).`);
  }
  await changes.emit(site.origin);
  return site;
}

/** Turns the records of an origin and its tenants on or off. The new keys are written before the old ones go. */
async function move(origin: string, on: boolean): Promise<void> {
  const { sites, off } = await stored();
  const [from, to, oldPrefix, prefix] = on ? [off, sites, OFF_PREFIX, PREFIX] : [sites, off, PREFIX, OFF_PREFIX];
  const moved = [...from.values()].filter((site) => site.origin === origin);
  if (!moved.length) return;
  const latest = moved.map((site) => sites.get(site.id) ?? site);
  await browser.storage.local.set(
    Object.fromEntries(latest.map((site) => [prefix + site.id, { version: SITE_VERSION, ...site }])),
  );
  await browser.storage.local.remove(moved.map(({ id }) => oldPrefix + id));
  for (const site of latest) {
    from.delete(site.id);
    to.set(site.id, site);
  }
}

/** Turns an origin on, with whatever settings it had before it was turned off. */
export async function addSite(origin: string, change: SiteChange): Promise<Site> {
  await move(origin, true);
  return save(origin, { id: origin, origin, apiOrigins: [] }, change);
}

export async function updateSite(id: string, change: SiteChange): Promise<Site> {
  const site = await getSite(id);
  if (!site) throw new InputError(`RoleLens is not turned on for ${id}.`);
  return save(id, site, change);
}

export async function turnSitesOff(origin: string): Promise<void> {
  await move(origin, false);
  await changes.emit(origin);
}

/** Forgets an origin and its tenants, which must be turned off. */
export async function forgetSites(origin: string): Promise<void> {
  const { off } = await stored();
  const ids = [...off.values()].filter((site) => site.origin === origin).map((site) => site.id);
  await browser.storage.local.remove(ids.map((id) => OFF_PREFIX + id));
  for (const id of ids) off.delete(id);
  await changes.emit(origin);
}
