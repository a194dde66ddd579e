import { Router, type Request, type RequestHandler } from 'express';
import { callerOf, createGate, reply } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf } from '../kit/records';
import { atLeast, isLastOwner, type WORKSPACE_ROLES } from './access';
import { fleroData } from './data';
import { graphqlApi, graphqlError, isMutation } from './graphql';

const isGraphql = (request: Request): boolean => request.originalUrl.startsWith('/api/graphql');

export function fleroApi(host: Host): Router {
  const data = fleroData(host.accounts);
  const { members, credentials, workspaces, memberOf } = data;

  function identify(request: Request): string | undefined {
    const user = host.sessions.of(request)?.user;
    const target = request.get('X-Act-As');
    if (!user || !target || !atLeast(memberOf(user), 'Owner')) return user;
    return host.accounts.find((account) => account.user === target)?.user;
  }

  const gate = createGate(host, {
    identify,
    csrfHeader: 'X-CSRF-Token',
    isWrite: (request) => (isGraphql(request) ? isMutation(request) : request.method !== 'GET'),
    history: 'executions',
    signedOut: { errors: [{ message: 'Sign in first.', extensions: { code: 'UNAUTHENTICATED' } }] },
    badToken: [422, { message: 'The CSRF token is not valid.' }],
    // The settings API does not admit that what it refuses exists.
    refusal: (request) =>
      isGraphql(request)
        ? [200, graphqlError(request, 'FORBIDDEN', 'You may not do this.')]
        : [404, { message: 'Not found.' }],
  });
  const needs = (operation: string, lowest: (typeof WORKSPACE_ROLES)[number]): RequestHandler =>
    gate.allow(operation, (user) => atLeast(memberOf(user), lowest));
  const keepLastOwner: RequestHandler = (request, response, next) => {
    if (!isLastOwner(members.find(request), members.rows)) return next();
    reply(response, [409, { message: 'A workspace needs at least one Owner.' }]);
  };
  const changeWorkspace =
    (change: (request: Request) => object): RequestHandler =>
    (request, response) =>
      void response.json(Object.assign(workspaces.rows[0] ?? {}, change(request)));

  function transfer(request: Request): object {
    const heir = members.rows.find(({ name }) => name === bodyOf(request).name);
    if (heir)
      for (const row of members.rows) row.role = row === heir ? 'Owner' : String(row.role).replace('Owner', 'Admin');
    return {};
  }

  const settings = Router()
    .get('/general', needs('read-general', 'Admin'), workspaces.list)
    .patch('/general', needs('edit-general', 'Admin'), changeWorkspace(bodyOf))
    .get('/members', needs('list-members', 'Viewer'), members.list)
    .post(
      '/members',
      needs('invite-member', 'Admin'),
      members.create(() => ({ role: 'Viewer' })),
    )
    .patch('/members/:id', needs('change-role', 'Admin'), keepLastOwner, members.update)
    .delete('/members/:id', needs('remove-member', 'Admin'), keepLastOwner, members.remove)
    .get('/credentials', needs('list-credentials', 'Viewer'), credentials.list)
    .post(
      '/credentials',
      needs('add-credential', 'Admin'),
      credentials.create(() => ({ version: 1 })),
    )
    .post(
      '/credentials/:id/rotate',
      needs('rotate-credential', 'Admin'),
      credentials.change((row) => (row.version = Number(row.version) + 1)),
    )
    .delete('/credentials/:id', needs('revoke-credential', 'Admin'), credentials.remove)
    .get('/api-keys', needs('list-api-keys', 'Admin'), data['api-keys'].list)
    .post('/api-keys', needs('create-api-key', 'Admin'), data['api-keys'].create())
    .get('/audit-log', needs('list-audit-log', 'Admin'), data['audit-log'].list)
    .post(
      '/archive',
      needs('archive-workspace', 'Owner'),
      changeWorkspace(() => ({ status: 'Archived' })),
    )
    .post('/transfer', needs('transfer-workspace', 'Owner'), changeWorkspace(transfer))
    .delete(
      '/',
      needs('delete-workspace', 'Owner'),
      changeWorkspace(() => ({ status: 'Marked for deletion' })),
    );

  return Router()
    .use(gate.signedIn)
    .get('/me', (request, response) => {
      const member = memberOf(callerOf(request));
      const inOrganization = member.billing && host.accounts.find(({ user }) => user === member.name)?.roles[0]?.role;
      response.json({ ...member, roles: [inOrganization || member.role] });
    })
    .post('/graphql', graphqlApi(data, gate))
    .get(
      '/billing',
      gate.allow('read-billing', (user) => memberOf(user).billing),
      data.invoices.list,
    )
    .use('/workspaces/sales', settings)
    .use((_request, response) => reply(response, [404, { message: 'Not found.' }]));
}
