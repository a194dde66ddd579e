import type { Catalog } from '@/shared/catalog/schema';
import type { Profile } from '@/shared/profile/schema';

// A test validates every shipped file, so nothing is parsed at start-up.
export const builtInCatalogs: Catalog[] = Object.values(
  import.meta.glob<Catalog>('./*/catalog.json', { eager: true, import: 'default' }),
);

export const builtInProfiles: Profile[] = Object.values(
  import.meta.glob<Profile>('./*/profile.json', { eager: true, import: 'default' }),
);
