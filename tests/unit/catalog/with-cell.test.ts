import { expect, it } from 'vitest';
import { builtInCatalogs } from '@/catalogs';
import { parseCatalog } from '@/shared/catalog/parse';
import { withCell } from '@/shared/catalog/with-cell';
import { effectsOfRole } from '@/shared/decision/matrix';

it.each(['allow', 'deny', 'unknown'])('a cell set to %s changes alone, and leaves a valid catalog', (effect) => {
  const catalog = builtInCatalogs.find(({ id }) => id === 'agent-studio');
  const { name } = catalog.roles.find(({ contains }) => !contains);
  const before = catalog.capabilities.map((each) => effectsOfRole(catalog, name)(each));
  for (const [at, capability] of catalog.capabilities.entries()) {
    const changed = parseCatalog(withCell(catalog, name, capability, effect), 'edited');
    expect(changed.capabilities.map((each) => effectsOfRole(changed, name)(each))).toEqual(before.with(at, effect));
  }
});
