import { createApi } from '../../page/api';
import { setAdmin, settings, type Access } from '../../page/settings';
import { may, type Member } from '../access';

interface Session {
  user: Member & { name: string };
  accessToken: string;
}

export const session: Session = { user: { name: '', roles: [], groups: [] }, accessToken: '' };

export const api = createApi(`${settings.apiOrigin}/v1`, () => ({ Authorization: `Bearer ${session.accessToken}` }));

export async function loadSession(): Promise<void> {
  Object.assign(session, await createApi('', () => ({}))('GET', '/api/auth/session'));
  setAdmin(session.user.roles.includes('platform-admin'));
}

export function place(): { org: string; workspace: string; base: string; route: string } {
  const [, , org = '', , workspace = '', ...route] = location.pathname.split('/');
  return {
    org,
    workspace: `${org}/${workspace}`,
    base: `/orgs/${org}/workspaces/${workspace}`,
    route: route.join('/'),
  };
}

export const greyed = (id: string, permission: string): Access => ({
  id,
  allowed: may(session.user, permission, place().workspace),
});

export const hidden = (id: string, permission: string): Access => ({ ...greyed(id, permission), hide: true });
