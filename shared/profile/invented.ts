import { entryOf } from '@/shared/util/entry-of';
import { isLoopback } from '@/shared/util/is-loopback';
import { matchesText } from '@/shared/util/pattern';
import { INVENTED, type Binding } from './binding-schema';
import type { Profile } from './schema';
import { SOURCED_FIELDS } from './source-schema';

// A profile for a product that cannot be installed is tried on a stand-in, and some of it is true only there.

export const isInvented = (entry: { source?: string } | undefined): boolean => entry?.source === INVENTED;

export const isStandInTitle = ({ standIn = [] }: Profile, title: string): boolean =>
  [standIn].flat().some((pattern) => matchesText(pattern, title));

const hasInvented = ({ sourceOf = {}, bindings, credentials = [] }: Profile): boolean =>
  Object.values(sourceOf).includes(INVENTED) ||
  credentials.some(isInvented) ||
  bindings.some(({ control, requests }) => isInvented(control) || requests?.some(isInvented));

/** These only name the app and its pages, so a wrong one does no harm. */
const HARMLESS = new Set(['recognise', 'pages']);

/** Nothing invented is sent, read or believed. Its controls are still marked, and keep their label for the verdict. */
function forRealSite(profile: Profile): Profile {
  const dropped = SOURCED_FIELDS.filter((field) => profile.sourceOf?.[field] === INVENTED && !HARMLESS.has(field));
  const bindings = profile.bindings.flatMap(({ requests, ...binding }) => {
    const known = requests?.filter((request) => !isInvented(request));
    return known?.length ? { ...binding, requests: known } : binding.control ? binding : [];
  });
  return {
    ...profile,
    ...Object.fromEntries(dropped.map((field) => [field, undefined])),
    // A source with nothing to read still says that the fact differs from item to item.
    ...(dropped.includes('facts') && { facts: profile.facts?.map(({ fact, within }) => ({ fact, within })) }),
    credentials: profile.credentials?.filter((each) => !isInvented(each)),
    bindings,
  };
}

const trusted = <Entry extends { source?: string }>(entry: Entry): Entry =>
  isInvented(entry) ? { ...entry, source: undefined } : entry;

/** For a binding that the user has made again. */
export const withTrustedControl = (binding: Binding): Binding =>
  binding.control ? { ...binding, control: trusted(binding.control) } : binding;

const forStandIn = (profile: Profile): Profile => ({
  ...profile,
  bindings: profile.bindings.map((binding) => ({
    ...withTrustedControl(binding),
    requests: binding.requests?.map(trusted),
  })),
  credentials: profile.credentials?.map(trusted),
  sourceOf: undefined,
});

const made = { real: new WeakMap<Profile, Profile>(), standIn: new WeakMap<Profile, Profile>() };

/** The profile as it applies to a site. It is the same object each time, so that what was worked out from it is kept. */
export function profileFor(profile: Profile, site: { origin: string; isStandIn?: boolean }): Profile {
  if (!hasInvented(profile)) return profile;
  // A real product can run on loopback too. It is told apart by its title, as soon as it shows one.
  return profile.standIn && isLoopback(site.origin) && site.isStandIn !== false
    ? entryOf(made.standIn, profile, () => forStandIn(profile))
    : entryOf(made.real, profile, () => forRealSite(profile));
}
