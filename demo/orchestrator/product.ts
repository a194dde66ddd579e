import { appShell } from '../kit/pages';
import type { Account, Product } from '../kit/product';
import { orchestratorApi } from './api';
import { BASE, TENANT } from './resources';

/** A folder role in Finance, with the tenant role that goes with it. */
const pair = (role: string, ...more: Account['roles']): Account => ({
  user: role.toLowerCase().replaceAll(' ', '-'),
  roles: [{ role: `Allow to be ${role}` }, { role, scope: 'Finance' }, ...more],
});

const inFinance = (route: string): string => `${BASE}/${route}?tid=1&fid=1`;

export const orchestrator: Product = {
  id: 'orchestrator',
  name: 'UiPath Orchestrator',
  summary: 'Tenant and folder roles. A folder switcher, virtualised grids, and an OData API with paging.',
  home: inFinance('home'),
  accounts: [
    { user: 'administrator', roles: [{ role: 'Administrator' }] },
    { user: 'orchestrator-administrator', roles: [{ role: 'Orchestrator Administrator' }] },
    pair('Folder Administrator'),
    pair('Automation Developer', { role: 'Automation User', scope: 'HR' }),
    pair('Automation User'),
    pair('Automation Publisher'),
    { user: 'robot', roles: [{ role: 'Robot' }] },
    { user: 'workspace-administrator', roles: [{ role: 'Personal Workspace Administrator', scope: 'My Workspace' }] },
    { user: 'solutions-administrator', roles: [{ role: 'Solutions Administrator' }] },
    { user: 'solutions-contributor', roles: [{ role: 'Solutions Contributor' }] },
    {
      user: 'limited-administrator',
      roles: [{ role: 'Administrator' }, { role: 'Automation User', scope: 'Finance' }],
    },
    { user: 'queue-auditor', roles: [{ role: 'Queue Auditor', scope: 'Finance' }] },
  ],
  faults: [
    {
      id: 'orchestrator.add-asset-shown',
      description: 'Add is offered on Assets to everyone, though the backend refuses it.',
      operation: 'create-assets',
      page: 'ignores-permission',
      user: 'automation-user',
      path: inFinance('assets'),
    },
    {
      id: 'orchestrator.add-queue-missing',
      description: 'Add queue is shown to tenant administrators only.',
      operation: 'create-queues',
      page: 'admin-only',
      user: 'automation-developer',
      path: inFinance('queues'),
    },
    {
      id: 'orchestrator.restart-refused',
      description: 'Restart is offered, but the backend takes it from the administrator only.',
      operation: 'restart-job',
      backend: 'admin-only',
      user: 'automation-user',
      path: inFinance('jobs'),
    },
    {
      id: 'orchestrator.audit-open',
      description: 'Audit has no tab, but its address and API are open to everyone.',
      operation: 'list-audit',
      backend: 'open',
      user: 'automation-user',
      path: `${BASE}/audit?tid=1`,
    },
    {
      id: 'orchestrator.role-drift',
      description: 'On this server, Automation User has gained Assets.Delete.',
      user: 'automation-user',
      path: inFinance('assets'),
    },
  ],
  mount(host, app) {
    const api = orchestratorApi(host);
    app.use(BASE, api);
    // The same tenant as on premises: addresses have no prefix, and a header names the tenant.
    app.use(['/odata', '/api'], (request, response, next) => {
      if (request.get('X-UIPATH-TenantName') === TENANT) return next();
      response.status(400).json({ message: 'The request names no tenant.' });
    });
    app.use(api);
    app.get(
      [`${BASE}{/*route}`, '/:route'],
      appShell(host, 'orchestrator.js', ({ csrf }) => `<meta name="xsrf-token" content="${csrf}">`),
    );
  },
};
