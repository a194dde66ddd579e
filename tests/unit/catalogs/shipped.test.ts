import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { builtInCatalogs, builtInProfiles } from '@/catalogs';
import { jsonSchemas } from '@/scripts/json-schemas';
import { parseCatalog } from '@/shared/catalog/parse';
import { parseProfile } from '@/shared/profile/parse';
import { builtIn } from '../catalog/examples';

const folders = readdirSync('catalogs', { withFileTypes: true }).flatMap((each) =>
  each.isDirectory() ? each.name : [],
);

it('ships one catalog a folder, with the name of the folder as its id', () => {
  expect(builtInCatalogs.map(({ id }) => id).sort()).toEqual(folders.sort());
});

it.each(builtInCatalogs)('the $id catalog is valid as it stands, and links to its source', (catalog) => {
  expect(parseCatalog(catalog, catalog.id)).toEqual(catalog);
  expect(catalog.sources[0].url).toMatch(/^https:\/\//);
});

it.each(builtInProfiles)('the $id profile is valid as it stands, against its catalog', (profile) => {
  expect(builtIn(profile.catalog)).toBeDefined();
  expect(parseProfile(profile, profile.id, builtIn(profile.catalog))).toEqual(profile);
});

it.each(jsonSchemas())('%s is current (npm run schemas writes it)', (path, text) => {
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(JSON.parse(text));
});
