import { foldName } from '@/shared/catalog/names';
import type { Catalog, Role } from '@/shared/catalog/schema';
import { checkLimit } from '../limits';

/** What an importer finds. The rest of a catalog says where it came from. */
export type Content = Pick<Catalog, 'capabilities' | 'roles' | 'groups' | 'facts' | 'levels' | 'notes'>;

export type Grants = { role: string; capability: string; effect: 'allow' | 'deny' | 'unknown' }[];

/** What a list does not grant is denied. A role with a wildcard or a pair listed both ways is unknown instead. */
export function contentOfGrants(grants: Grants): Content {
  const capabilities = new Set<string>();
  const effects = new Map<string, Map<string, Grants[number]['effect']>>();
  const withWildcard = new Set<string>();
  const spellings = new Map<string, string>();
  for (const { role: written, capability, effect } of grants) {
    const role = effects.has(written) ? written : (spellings.get(foldName(written)) ?? written);
    if (!effects.has(role)) spellings.set(foldName(role), role);
    const own = effects.get(role) ?? new Map<string, typeof effect>();
    checkLimit('roles', effects.set(role, own).size);
    if (capability.includes('*')) withWildcard.add(role);
    if (!capability || capability.includes('*')) continue;
    checkLimit('capabilities', capabilities.add(capability).size);
    own.set(capability, (own.get(capability) ?? effect) === effect ? effect : 'unknown');
  }
  const roles = [...effects].map(([name, own]): Role => {
    const having = (effect: string): string[] => [...own.keys()].filter((capability) => own.get(capability) === effect);
    const unknown = having('unknown');
    return {
      name,
      allow: having('allow'),
      ...(unknown.length ? { grants: [{ capabilities: unknown, effect: 'unknown' }] } : {}),
      ...(withWildcard.has(name) ? { otherwise: 'unknown' } : {}),
    };
  });
  return { capabilities: [...capabilities].map((name) => ({ name })), roles };
}

/** For exports that hold only roles: holding a role is the capability, since that is what the app checks. */
export function contentOfRoles(roles: Role[]): Content {
  checkLimit('roles', roles.length);
  return {
    capabilities: roles.map(({ name }) => ({ name })),
    roles: roles.map((role) => ({ ...role, allow: [role.name] })),
  };
}
