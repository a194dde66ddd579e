import { createApi } from '../../page/api';
import { metaContent } from '../../page/dom';
import { setAdmin, type Access } from '../../page/settings';

export const api = createApi('/api', () => ({ 'X-CSRF-Token': metaContent('csrf-token') }));

export const me = { name: '', permissions: {} as Record<string, boolean> };

export async function loadMe(): Promise<void> {
  const [{ userName }, { permissions }] = await Promise.all([
    api<{ userName: string }>('GET', '/me'),
    api<{ permissions: Record<string, boolean> }>('GET', '/me/permissions'),
  ]);
  Object.assign(me, { name: userName, permissions });
  setAdmin(permissions['users:manage'] === true);
}

export const greyed = (id: string, permission: string): Access => ({
  id,
  allowed: me.permissions[permission] === true,
});

export const hidden = (id: string, permission: string): Access => ({ ...greyed(id, permission), hide: true });

export function download(name: string, data: unknown): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
