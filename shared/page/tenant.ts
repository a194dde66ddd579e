import type { Profile } from '@/shared/profile/schema';
import { fillTemplate, matchUrl, type Captures } from '@/shared/util/pattern';

const capturesAt = (url: string, profile: Profile | undefined): Captures =>
  [profile?.tenant ?? []]
    .flat()
    .map((pattern) => matchUrl(pattern, url))
    .find(Boolean) ?? {};

/** The tenant that an address names, or '' where it names none. */
export function tenantAt(url: string, profile: Profile | undefined): string {
  return Object.values(capturesAt(url, profile)).reverse().join('/');
}

/** What a page's address gives to the profile's request templates. `base` is itself a template of the others. */
export function templateValuesAt(url: string, profile: Profile | undefined): Captures {
  const captures = capturesAt(url, profile);
  const base = profile?.base;
  return base === undefined ? captures : { ...captures, base: fillTemplate(base, captures) === undefined ? '' : base };
}
