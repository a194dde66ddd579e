import { foldName } from './names';
import type { Catalog, Role } from './schema';

/** The catalog as one site has it. A custom role takes the place of a role of the same name. */
export function withCustomRoles(catalog: Catalog, custom: readonly Role[] | undefined): Catalog {
  if (!custom?.length) return catalog;
  const added = new Map(custom.map((role): [string, Role] => [foldName(role.name), { ...role, custom: true }]));
  const kept = catalog.roles.map((role) => {
    const own = added.get(foldName(role.name));
    added.delete(foldName(role.name));
    return own ?? role;
  });
  return { ...catalog, roles: [...kept, ...added.values()] };
}
