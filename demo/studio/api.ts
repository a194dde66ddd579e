import { Router, type Request, type RequestHandler } from 'express';
import { callerOf, createGate } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf, type Row } from '../kit/records';
import { EVERY_PERMISSION, permissionsOf, TENANT_ROLES } from './access';
import { studioData } from './data';

export function studioApi(host: Host): Router {
  const { actions, steps, skills, runs, users, apps, audit } = studioData(host.accounts);
  const member = (name: string): Row | undefined => users.rows.find((row) => row.name === name);
  const held = (name: string): string[] => permissionsOf(member(name)?.role);

  function identify(request: Request): string | undefined {
    const user = host.sessions.of(request)?.user;
    const target = request.get('X-Impersonate-User');
    if (!user || !target || !held(user).includes('users:manage')) return user;
    return member(target) && target;
  }

  const gate = createGate(host, {
    identify,
    csrfHeader: 'X-CSRF-Token',
    history: 'list-runs',
    signedOut: { message: 'You are not signed in.' },
    badToken: [403, { message: 'Invalid CSRF token.' }],
    refusal: () => [403, { message: 'Your role does not have permission to do this.' }],
  });
  const needs = (operation: string, permission: string): RequestHandler =>
    gate.allow(operation, (user) => held(user).includes(permission));
  const startRun = ({ name = '' }: Row, request: Request): Row =>
    runs.add({ name, status: 'Succeeded', by: callerOf(request) });
  const draft = { trigger: 'Manual', status: 'Draft', enabled: false };

  const api = Router().use(gate.signedIn, (request, response, next) => {
    response.on('finish', () => {
      if (request.method === 'GET' || response.statusCode >= 300) return;
      audit.add({ by: callerOf(request), change: `${request.method} ${request.originalUrl}` });
    });
    next();
  });

  api.get('/me', (request, response) => {
    const { role, globalRole } = member(callerOf(request)) ?? { id: 0 };
    response.json({ userName: callerOf(request), tenantRole: role, roles: [role, globalRole].filter(Boolean) });
  });
  api.get('/me/permissions', (request, response) => {
    const granted = held(callerOf(request));
    response.json({ permissions: Object.fromEntries(EVERY_PERMISSION.map((name) => [name, granted.includes(name)])) });
  });
  api.get('/roles', needs('list-roles', 'users:manage'), (_request, response) => {
    response.json(TENANT_ROLES.map((name) => ({ name, permissions: permissionsOf(name) })));
  });

  api.get('/actions', needs('list-actions', 'actions:read'), actions.list);
  api.post(
    '/actions',
    needs('create-action', 'actions:write'),
    actions.create(() => draft),
  );
  api.post(
    '/actions/import',
    needs('import-actions', 'actions:import'),
    actions.create(() => draft),
  );
  api.patch(
    '/actions/:id',
    needs('edit-action', 'actions:write'),
    actions.change((row, request) => (row.name = bodyOf(request).name ?? '')),
  );
  api.delete('/actions/:id', needs('delete-action', 'actions:write'), actions.remove);
  api.post(
    '/actions/:id/duplicate',
    needs('duplicate-action', 'actions:write'),
    actions.change(({ name }) => actions.add({ ...draft, name: `${name} (copy)` })),
  );
  api.post(
    '/actions/:id/publish',
    needs('publish-action', 'actions:publish'),
    actions.change((row) => (row.status = 'Published')),
  );
  api.post(
    '/actions/:id/toggle',
    needs('toggle-action', 'actions:publish'),
    actions.change((row) => (row.enabled = !row.enabled)),
  );
  api.post('/actions/:id/runs', needs('start-run', 'runs:start'), actions.change(startRun));

  for (const [path, records, permission] of [
    ['steps', steps, 'steps:write'],
    ['skills', skills, 'skills:write'],
  ] as const) {
    api.get(`/${path}`, needs(`list-${path}`, 'actions:read'), records.list);
    api.post(`/${path}`, needs(`create-${path}`, permission), records.create());
    api.patch(`/${path}/:id`, needs(`edit-${path}`, permission), records.update);
    api.delete(`/${path}/:id`, needs(`delete-${path}`, permission), records.remove);
  }

  api.get('/runs', needs('list-runs', 'runs:read'), runs.list);
  api.post('/runs/:id/reprocess', needs('reprocess-run', 'runs:manage'), runs.change(startRun));
  api.post(
    '/runs/:id/archive',
    needs('archive-run', 'runs:manage'),
    runs.change((row) => (row.status = 'Archived')),
  );
  api.delete('/runs/:id', needs('delete-run', 'runs:manage'), runs.remove);

  api.get('/users', needs('list-users', 'users:manage'), users.list);
  api.post(
    '/users',
    needs('invite-user', 'users:manage'),
    users.create(() => ({ role: 'User' })),
  );
  api.patch('/users/:id', needs('change-role', 'users:manage'), users.update);
  api.get('/apps', needs('list-apps', 'apps:manage'), apps.list);
  api.post('/apps', needs('create-app', 'apps:manage'), apps.create());
  api.patch('/apps/:id', needs('configure-app', 'apps:manage'), apps.update);
  api.get('/audit-log', needs('read-audit-log', 'audit:read'), audit.list);
  api.get('/audit-log/export', needs('export-audit-log', 'audit:read'), audit.list);

  return api.use((_request, response) => void response.status(404).json({ message: 'There is no such endpoint.' }));
}
