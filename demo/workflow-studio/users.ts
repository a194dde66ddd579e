import { Router } from 'express';
import { callerOf, reply, type Gate } from '../kit/gate';
import type { Host } from '../kit/product';
import type { Fields } from '../kit/records';
import { CONTAINS, withContained } from './access';
import { aclFailure, failure, sendRows } from './table-api';

const assignedTo = (host: Host, user: string): string[] =>
  host.accounts.find((account) => account.user === user)?.roles.map(({ role }) => role) ?? [];

export const rolesOf = (host: Host, user: string): string[] => withContained(assignedTo(host, user));

/** The user and role tables, the current user, and impersonation. */
export function usersApi(host: Host, gate: Gate): Router {
  const users = host.accounts.map(({ user }, at) => ({
    sys_id: (at + 1).toString(16).padStart(32, 'a'),
    user_name: user,
    name: user.replace(/[._]/g, ' '),
    email: `${user}@example.test`,
  }));
  const tables: Record<string, Fields[]> = {
    sys_user: users,
    sys_user_role: ['admin', ...CONTAINS.keys()].map((name) => ({ name })),
    sys_user_role_contains: [...CONTAINS].flatMap(([role, contained]) =>
      contained.map((name) => ({ 'role.name': role, 'contains.name': name })),
    ),
    sys_user_has_role: users.flatMap(({ sys_id, user_name }) =>
      rolesOf(host, user_name).map((role) => ({
        user: sys_id,
        'user.user_name': user_name,
        'role.name': role,
        inherited: String(!assignedTo(host, user_name).includes(role)),
      })),
    ),
  };

  const api = Router();
  for (const [table, rows] of Object.entries(tables)) {
    api.get(
      `/table/${table}`,
      gate.allow(`read-${table}`, (user) => user === host.admin),
      (request, response) => sendRows(request, response, rows),
    );
  }
  api.get('/ui/user/current_user', (request, response) => {
    const user = users.find(({ user_name }) => user_name === callerOf(request));
    response.json({ result: { user_sys_id: user?.sys_id, user_name: user?.user_name, user_display_name: user?.name } });
  });
  // One ends an impersonation by impersonating the original user.
  api.post('/ui/impersonate/:user', (request, response) => {
    const session = host.sessions.of(request);
    const original = session?.impersonator ?? session?.user;
    if (!session || original !== host.admin) return reply(response, [403, aclFailure(request)]);
    const target = users.find(({ sys_id, user_name }) => [sys_id, user_name].includes(request.params.user))?.user_name;
    if (!target) return reply(response, [404, failure('No Record found', 'There is no such user.')]);
    Object.assign(session, { user: target, impersonator: target === original ? undefined : original });
    reply(response, [201, { result: { user: original, impersonatedUser: target } }]);
  });
  return api;
}
