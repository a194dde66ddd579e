import { z } from 'zod';
import { roleSchema } from '@/shared/catalog/schema';
import { InputError } from '@/shared/util/input-error';
import { parseDocument } from '@/shared/util/parse-document';
import type { Site, SiteChange } from './site';

export const SITE_VERSION = 1;

const origin = z.string().refine((text) => URL.canParse(text) && new URL(text).origin === text, 'not an origin');

const recordSchema = z.object({
  version: z.literal(SITE_VERSION),
  id: z.string(),
  origin,
  tenant: z.string().optional(),
  profileId: z.string().optional(),
  catalogId: z.string().optional(),
  chosen: z.boolean().optional(),
  customRoles: z.array(roleSchema).optional(),
  apiOrigins: z.array(origin),
  testEnvironment: z.boolean().optional(),
  isStandIn: z.boolean().optional(),
});

export function parseSiteRecord(data: unknown, name: string): Site {
  const { version: _version, ...site } = parseDocument(recordSchema, data, name, SITE_VERSION);
  return site;
}

export function originOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !/^https?:$/.test(parsed.protocol)) throw new InputError(`${url} is not an http or https address.`);
  return parsed.origin;
}

export function changedSite(site: Site, change: SiteChange): Site {
  const chooses = change.profileId !== undefined || change.catalogId !== undefined;
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  const merged = { ...site, ...(chooses && { chosen: true }), ...Object.fromEntries(given), version: SITE_VERSION };
  return parseSiteRecord(Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== null)), site.id);
}
