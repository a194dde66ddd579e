import { nameTable, type NameTable } from './names';
import type { Capability, Catalog, Fact, Role, Source } from './schema';

export interface CatalogIndex {
  catalog: Catalog;
  /** By name or alias, in any letter case. A group is found as a role that contains its members. */
  role(name: string): Role | undefined;
  /** By id, name, alias or "section: name", in any letter case. A name that several share finds none. */
  capability(name: string): Capability | undefined;
  capabilitiesNamed: NameTable<Capability>['findAll'];
  fact(id: string): Fact | undefined;
  /** The first source by default. */
  source(id?: string): Source | undefined;
  /** How many segments a scope of this level has. */
  depthOf(level: string | undefined): number | undefined;
}

/** What grants, bindings and evidence call a capability. */
export function capabilityId(capability: Capability): string {
  return capability.id ?? capability.name;
}

function otherNames({ name, section, aliases = [] }: Capability): string[] {
  const qualified = section ? [': ', ' / ', ' > ', '.', ' '].map((joint) => section + joint + name) : [];
  return [name, ...aliases, ...qualified];
}

const indexes = new WeakMap<Catalog, CatalogIndex>();

/** Built once for each catalog object, which must not change afterwards. */
export function indexCatalog(catalog: Catalog): CatalogIndex {
  const known = indexes.get(catalog);
  if (known) return known;
  const roleTable = (list: Role[]): NameTable<Role> =>
    nameTable(
      list,
      (role) => role.name,
      (role) => role.aliases ?? [],
    );
  const roles = roleTable(catalog.roles);
  const groups = roleTable((catalog.groups ?? []).map(({ name, roles: contains }) => ({ name, contains })));
  const capabilities = nameTable(catalog.capabilities, capabilityId, otherNames);
  const facts = nameTable(
    catalog.facts ?? [],
    (fact) => fact.id,
    () => [],
  );
  const sources = new Map(catalog.sources.map((source) => [source.id, source]));
  const depths = new Map(catalog.levels?.map((level, depth) => [level.id, depth]));
  const index: CatalogIndex = {
    catalog,
    role: (name) => roles.find(name) ?? groups.find(name),
    capability: capabilities.find,
    capabilitiesNamed: capabilities.findAll,
    fact: facts.find,
    source: (id) => (id === undefined ? catalog.sources[0] : sources.get(id)),
    depthOf: (level) => (level === undefined ? undefined : depths.get(level)),
  };
  indexes.set(catalog, index);
  return index;
}

/** A capability's name, with its section where the name alone would not tell it from another. */
export function capabilityLabel(catalog: Catalog, capability: Capability): string {
  const { name, section } = capability;
  const plain = capabilityId(capability) === name || indexCatalog(catalog).capability(name) === capability;
  return plain ? name : section ? `${section}: ${name}` : capabilityId(capability);
}
