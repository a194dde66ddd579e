import { indexCatalog } from '@/shared/catalog/index-catalog';
import { foldName } from '@/shared/catalog/names';
import type { Catalog } from '@/shared/catalog/schema';
import type { AnswerOf } from '@/shared/messages/map';
import {
  findUsers,
  loadAssignments,
  loadFolders,
  loadRoles,
  withoutImplied,
  type Caller,
  type Folder,
  type FoundUser,
} from '@/shared/probe/directory';
import { driftOf } from '@/shared/probe/drift';
import { createPatience } from '@/shared/probe/patient-send';
import { LOADED, serverCatalogOf, type ServerCatalog } from '@/shared/probe/server-catalog';
import { InputError } from '@/shared/util/input-error';
import { getCatalog } from '../library/store';
import { sessionStore } from '../session-store';
import { updateSite } from '../sites';
import { noteFolders } from './scope-paths';
import { callerOf, type OpenTab } from './tab-access';

const folders = sessionStore<Folder[]>('folders');

async function patientCaller(tab: OpenTab): Promise<Caller> {
  const caller = await callerOf(tab);
  return { ...caller, send: createPatience(new AbortController().signal)(caller.send) };
}

/** The site's catalog without its custom roles. */
export async function documentedCatalog({ catalog }: OpenTab): Promise<Catalog> {
  const documented = catalog && (await getCatalog(catalog.id));
  if (!documented) throw new InputError('This site has no catalog. Choose one under This site is…');
  return documented;
}

async function storeRoles(tab: OpenTab, caller: Caller): Promise<ServerCatalog | undefined> {
  const listings = tab.profile?.directory?.roles;
  if (!listings) return undefined;
  const server = serverCatalogOf(await documentedCatalog(tab), await loadRoles(caller, listings));
  // Roles that the user made by hand stay.
  const loaded = new Set(server.custom.map(({ name }) => foldName(name)));
  const own = tab.site.customRoles?.filter(
    ({ name, description }) => description !== LOADED && !loaded.has(foldName(name)),
  );
  await updateSite(tab.site.id, { customRoles: [...(own ?? []), ...server.custom] });
  return server;
}

export async function foldersOf(tab: OpenTab, caller?: Caller): Promise<Folder[]> {
  const source = tab.profile?.directory?.folders;
  const known = caller ? undefined : await folders.get(tab.site.id);
  if (known || !source) return known ?? [];
  const loaded = await loadFolders(caller ?? (await patientCaller(tab)), source);
  await noteFolders(tab.site.id, loaded);
  // A role sees only its own folders, and those must not stand in for the admin's list.
  if (tab.state.view?.mode !== 'signed-in') await folders.set(tab.site.id, loaded);
  return loaded;
}

export async function loadDirectory(tab: OpenTab): Promise<AnswerOf<'directory.load'>> {
  const directory = tab.profile?.directory;
  if (!directory?.roles && !directory?.folders)
    throw new InputError("This site's profile names no list of roles or folders.");
  const caller = await patientCaller(tab);
  const server = await storeRoles(tab, caller);
  return {
    roles: server?.custom.map(({ name }) => name),
    drift: server && driftOf(await documentedCatalog(tab), server),
    folders: directory.folders && (await foldersOf(tab, caller)).length,
  };
}

export async function searchUsers(tab: OpenTab, query: string): Promise<FoundUser[]> {
  const source = tab.profile?.directory?.users;
  if (!source) throw new InputError("This site's profile names no search for users.");
  return findUsers(await patientCaller(tab), source, query);
}

export async function personaOfUser(tab: OpenTab, user: FoundUser): Promise<AnswerOf<'directory.personaOf'>> {
  const source = tab.profile?.directory?.assignments;
  if (!source) throw new InputError("This site's profile does not say where a user's roles are.");
  const caller = await patientCaller(tab);
  const held = await loadAssignments(caller, source, user);
  const index = indexCatalog(await documentedCatalog(tab));
  // Only the server's list can tell a custom role from one that has nothing to do with the catalog.
  const server = held.every(({ role }) => index.role(role)) ? undefined : await storeRoles(tab, caller);
  const unrelated = new Set(server?.unrelated.map(foldName));
  return {
    persona: {
      name: user.label ?? user.user,
      user: user.user,
      assignments: withoutImplied(held, index).filter(({ role }) => !unrelated.has(foldName(role))),
    },
    leftOut: held.map(({ role }) => role).filter((role) => unrelated.has(foldName(role))),
  };
}
