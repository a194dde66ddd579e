import { indexCatalog } from '@/shared/catalog/index-catalog';
import { requireCapability } from '@/shared/catalog/require-name';
import type { Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf } from '@/shared/decision/requirement';
import { messageOf } from '@/shared/text/input-error';
import { parseDocument, problemsError, SHOWN_PROBLEMS, type Problem } from '@/shared/text/parse-document';
import { PROFILE_VERSION, profileSchema, type Profile } from './schema';

function* repeatedIds({ bindings }: Profile): Generator<Problem> {
  const seen = new Set<string>();
  for (const [at, { id }] of bindings.entries()) {
    if (seen.has(id)) yield { path: ['bindings', at, 'id'], message: `"${id}" is used twice` };
    seen.add(id);
  }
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

/** Given its catalog, also checks the capabilities and facts that the profile names. */
export function parseProfile(data: unknown, file: string, catalog?: Catalog): Profile {
  const profile = parseDocument(profileSchema, data, file, PROFILE_VERSION);
  const problems = [...repeatedIds(profile), ...(catalog ? unknownNames(profile, catalog) : [])];
  if (problems.length) throw problemsError(file, problems);
  return profile;
}
