import { indexCatalog } from '@/shared/catalog/index-catalog';
import { requireCapability } from '@/shared/catalog/require-name';
import type { Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf } from '@/shared/decision/requirement';
import { messageOf } from '@/shared/util/input-error';
import { parseDocument, problemsError, SHOWN_PROBLEMS, type Problem } from '@/shared/util/parse-document';
import { INVENTED } from './binding-schema';
import { limitProblems } from './limits';
import { PROFILE_VERSION, profileSchema, type Profile } from './schema';

function* repeatedIds({ bindings }: Profile): Generator<Problem> {
  const seen = new Set<string>();
  for (const [at, { id }] of bindings.entries()) {
    if (seen.has(id)) yield { path: ['bindings', at, 'id'], message: `"${id}" is used twice` };
    seen.add(id);
  }
}

function* unknownSources({
  sources = [],
  source,
  sourceOf = {},
  bindings,
  ignore = [],
  credentials = [],
}: Profile): Generator<Problem> {
  const ids = new Set([INVENTED, ...sources.map(({ id }) => id)]);
  const entries = [
    ...bindings.flatMap(({ control, requests = [] }) => [control, ...requests]),
    ...ignore,
    ...credentials,
  ];
  for (const id of new Set([source, ...Object.values(sourceOf), ...entries.map((entry) => entry?.source)])) {
    if (id !== undefined && !ids.has(id)) yield { path: ['sources'], message: `it has no source "${id}"` };
  }
  if (source === INVENTED) yield { path: ['source'], message: 'what is invented must say so itself' };
}

function* unknownNames({ bindings, facts = [] }: Profile, catalog: Catalog): Generator<Problem> {
  const index = indexCatalog(catalog);
  let explained = 0;
  for (const [at, { requires }] of bindings.entries()) {
    for (const name of capabilitiesOf(requires).filter((each) => !index.capability(each))) {
      // Finding the nearest names is slow in a large catalog, and only the first few problems are shown.
      const message = explained++ < SHOWN_PROBLEMS ? whyUnknown(catalog, name) : '';
      yield { path: ['bindings', at, 'requires'], message };
    }
  }
  for (const [at, { fact }] of facts.entries()) {
    if (!index.fact(fact)) yield { path: ['facts', at, 'fact'], message: `${catalog.name} has no fact "${fact}"` };
  }
}

function whyUnknown(catalog: Catalog, name: string): string {
  try {
    return requireCapability(catalog, name).name;
  } catch (error) {
    return messageOf(error);
  }
}

function parse(data: unknown, file: string, problemsOf: (profile: Profile) => Problem[]): Profile {
  const profile = parseDocument(profileSchema, data, file, PROFILE_VERSION);
  const problems = [...repeatedIds(profile), ...problemsOf(profile)];
  if (problems.length) throw problemsError(file, problems);
  return profile;
}

/** Given its catalog, also checks the capabilities and facts that the profile names. */
export function parseProfile(data: unknown, file: string, catalog?: Catalog): Profile {
  return parse(data, file, (profile) => [
    ...limitProblems(profile),
    ...unknownSources(profile),
    ...(catalog ? unknownNames(profile, catalog) : []),
  ]);
}

/** The limits are for what comes in. What a user has stored opens whatever they are now. */
export const parseStoredProfile = (data: unknown, file: string): Profile => parse(data, file, () => []);
