import type { Account, Host } from '../kit/product';
import { ROLES, type Role } from './roles';

export interface Access {
  roles: () => Role[];
  assignments: (user: string) => Account['roles'];
  /** The roles that count in a folder. None means no access to it. */
  rolesIn: (user: string, folder: string) => Role[];
  /** With no folder: the tenant's permissions, and those held in any folder. */
  permissions: (user: string, folder?: string) => string[];
}

const isWithin = (folder: string, parent: string): boolean => `${folder}/`.startsWith(`${parent}/`);

export function createAccess(host: Host): Access {
  function roles(): Role[] {
    if (!host.faults().some(({ id }) => id === 'orchestrator.role-drift')) return ROLES;
    return ROLES.map((role) =>
      role.name === 'Automation User' ? { ...role, folder: [...role.folder, 'Assets.Delete'] } : role,
    );
  }

  const assignments: Access['assignments'] = (user) =>
    host.accounts.find((account) => account.user === user)?.roles ?? [];

  const held = (user: string, where: (scope?: string) => boolean): Role[] =>
    roles().filter(({ name }) => assignments(user).some(({ role, scope }) => role === name && where(scope)));

  function rolesIn(user: string, folder: string): Role[] {
    const own = held(user, (scope) => scope !== undefined && isWithin(folder, scope));
    return own.length ? own : held(user, (scope) => !scope).filter(({ type }) => type === 'Mixed');
  }

  function permissions(user: string, folder?: string): string[] {
    const inFolder = folder === undefined ? held(user, () => true) : rolesIn(user, folder);
    const atTenant = held(user, (scope) => !scope);
    return [...new Set([...atTenant.flatMap((role) => role.tenant), ...inFolder.flatMap((role) => role.folder)])];
  }

  return { roles, assignments, rolesIn, permissions };
}
