import { Router, type Request, type RequestHandler } from 'express';
import { callerOf, createGate, reply } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf, createRecords, type Fields } from '../kit/records';
import { may, SETTINGS } from './access';
import { bearerOf, memberOf, realmApi } from './keycloak';

const WORKSPACES = ['acme/sales', 'acme/ops', 'globex/support'];

const SEEDS: Record<string, Fields[]> = {
  agents: [
    { name: 'Lead qualifier', purpose: 'Scores new leads and books calls.', running: true },
    { name: 'Quote writer', purpose: 'Drafts quotes from the price list.', running: false },
    { name: 'Help desk', purpose: 'Answers from the product manuals.', running: true },
  ],
  models: [{ name: 'General chat' }],
  'mcp-servers': [{ name: 'CRM tools' }],
  embeddings: [{ name: 'Manuals index' }],
  sentinels: [{ name: 'Personal data filter' }],
  members: [{ name: 'editor' }, { name: 'viewer' }],
};

const workspaceOf = ({ params }: Request): string => [params.org, params.workspace].filter(Boolean).join('/');

const allowPageOrigin =
  (host: Host): RequestHandler =>
  (request, response, next) => {
    response.set({
      'Access-Control-Allow-Origin': host.origin,
      'Access-Control-Allow-Headers': 'Authorization, Content-Type',
      'Access-Control-Allow-Methods': 'GET, POST, PATCH, DELETE',
      'Access-Control-Expose-Headers': 'Retry-After',
    });
    if (request.method === 'OPTIONS') response.sendStatus(204);
    else next();
  };

export function agentStudioApi(host: Host): Router {
  const gate = createGate(host, {
    identify: bearerOf,
    isWrite: ({ method, originalUrl }) => method !== 'GET' && !originalUrl.startsWith('/realms/'),
    history: 'list-models',
    signedOut: { message: 'The token is missing or has expired.' },
    badToken: [403, { message: 'CSRF verification failed.' }],
    refusal: () => [403, { message: 'Insufficient permissions.' }],
  });
  const needs = (operation: string, permission: string): RequestHandler =>
    gate.allow(operation, (user, request) => may(memberOf(host, user), permission, workspaceOf(request)));
  const api = Router().use(allowPageOrigin(host), realmApi(host, gate)).use('/v1', gate.signedIn);

  const workspaces = createRecords(WORKSPACES.map((path) => ({ path })));
  api.get('/v1/workspaces', (request, response) => {
    response.json(
      workspaces.rows.filter(({ path }) => may(memberOf(host, callerOf(request)), 'agents#view', String(path))),
    );
  });
  api.post(
    '/v1/orgs/:org/workspaces',
    needs('create-workspace', 'workspaces#manage'),
    workspaces.create((request) => ({ path: `${workspaceOf(request)}/${bodyOf(request).name}` })),
  );
  api.get('/v1/platform/users', needs('list-platform-users', 'platform#administer'), (_request, response) => {
    response.json(host.accounts.map(({ user }) => ({ name: user, ...memberOf(host, user) })));
  });

  const base = '/v1/orgs/:org/workspaces/:workspace';
  api.post(`${base}/publish`, needs('publish', 'workspace#publish'), (request, response) => {
    const row = workspaces.rows.find(({ path }) => path === workspaceOf(request));
    reply(
      response,
      row ? [200, Object.assign(row, { publishedAt: Date.now() })] : [404, { message: 'No such workspace.' }],
    );
  });

  for (const [kind, seed] of Object.entries(SEEDS)) {
    const records = createRecords(WORKSPACES.flatMap((workspace) => seed.map((row) => ({ ...row, workspace }))));
    const [all, one] = [`${base}/${kind}`, `${base}/${kind}/:id`];
    const permission = (verb: string): string => {
      if (kind === 'members') return 'members#manage';
      if (!SETTINGS.includes(kind)) return `${kind}#${verb}`;
      return verb === 'view' ? 'settings#view' : `${kind}#${verb === 'create' ? 'edit' : verb}`;
    };
    api.use(one, (request, response, next) => {
      if (records.find(request)?.workspace === workspaceOf(request)) return next();
      reply(response, [404, { message: 'It is not in this workspace.' }]);
    });
    api.get(all, needs(`list-${kind}`, permission('view')), (request, response) => {
      response.json(records.rows.filter(({ workspace }) => workspace === workspaceOf(request)));
    });
    api.post(
      all,
      needs(`create-${kind}`, permission('create')),
      records.create((request) => ({ workspace: workspaceOf(request) })),
    );
    api.patch(one, needs(`edit-${kind}`, permission('edit')), records.update);
    api.delete(one, needs(`delete-${kind}`, permission('delete')), records.remove);
    if (kind !== 'agents') continue;
    api.post(
      `${one}/start`,
      needs('start-agent', 'agents#toggle'),
      records.change((row) => (row.running = true)),
    );
    api.post(
      `${one}/stop`,
      needs('stop-agent', 'agents#toggle'),
      records.change((row) => (row.running = false)),
    );
    api.post(
      `${one}/chat`,
      needs('test-agent', 'agents#test'),
      records.change((row, request) => (row.lastMessage = bodyOf(request).message ?? '')),
    );
  }
  return api;
}
