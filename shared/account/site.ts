import type { Role } from '@/shared/catalog/schema';

/** Where a profile is in use. */
export interface Site {
  /** The origin, then the tenant where one host serves many. */
  id: string;
  origin: string;
  tenant?: string;
  profileId?: string;
  /** Outranks the profile's catalog. With no profile, controls bind to it by their names. */
  catalogId?: string;
  /** The profile, or having none, was chosen, so recognition leaves it alone. */
  chosen?: boolean;
  /** Added to the catalog's roles on this site. One with a catalog role's name replaces that role. */
  customRoles?: Role[];
  /** Other origins that the user approved for this site. */
  apiOrigins: string[];
  testEnvironment?: boolean;
  /** False once a page on loopback has shown that it is not its profile's stand-in. */
  isStandIn?: boolean;
}

/** `null` clears a field. Naming or clearing a profile or catalog counts as choosing. */
export interface SiteChange extends Partial<
  Pick<Site, 'apiOrigins' | 'testEnvironment' | 'customRoles' | 'chosen' | 'isStandIn'>
> {
  profileId?: string | null;
  catalogId?: string | null;
}
