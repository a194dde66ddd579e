import { createApi } from '../../page/api';
import { metaContent } from '../../page/dom';
import { setAdmin, type Access } from '../../page/settings';
import { BASE, listPath, ODATA, TENANT } from '../resources';

export interface Folder {
  Id: number;
  DisplayName: string;
  FullyQualifiedName: string;
}

export type Item = Record<string, string | number> & { Id: number };

export const folderId = (): string | null => new URLSearchParams(location.search).get('fid');

/** Empty on premises. */
export const base = location.pathname.startsWith(BASE) ? BASE : '';

export const api = createApi(base, () => {
  const folder = folderId();
  return {
    'X-XSRF-TOKEN': metaContent('xsrf-token'),
    ...(base ? {} : { 'X-UIPATH-TenantName': TENANT }),
    ...(folder ? { 'X-UIPATH-OrganizationUnitId': folder } : {}),
  };
});

export const listOf = async (set: string): Promise<Item[]> =>
  (await api<{ value: Item[] }>('GET', `${listPath(set)}?$top=1000`)).value;

export const me = { name: '', folders: [] as Folder[], permissions: [] as string[] };

/** Permissions differ from folder to folder, so every screen asks again. */
export async function loadMe(): Promise<void> {
  const [{ UserName }, folders, { Permissions }] = await Promise.all([
    api<{ UserName: string }>('GET', `/odata/Users/${ODATA}.GetCurrentUser`),
    api<Folder[]>('GET', '/api/FoldersNavigation/GetAllFoldersForCurrentUser'),
    api<{ Permissions: string[] }>('GET', `/odata/Users/${ODATA}.GetCurrentPermissions`),
  ]);
  Object.assign(me, { name: UserName, folders, permissions: Permissions });
  setAdmin(Permissions.includes('Units.Edit'));
}

export const needs = (id: string, ...anyOf: string[]): Access => ({
  id,
  allowed: anyOf.some((name) => me.permissions.includes(name)),
  hide: true,
});

export const addressOf = (route: string, folder?: string | number | null): string =>
  `${base}/${route}?tid=1${folder ? `&fid=${folder}` : ''}`;
