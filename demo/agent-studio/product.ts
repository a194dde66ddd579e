import { hasExpired } from '../kit/outages';
import { appShell } from '../kit/pages';
import type { Product } from '../kit/product';
import { agentStudioApi } from './api';
import { issueToken, memberOf } from './keycloak';

const SALES = '/orgs/acme/workspaces/sales';

export const agentStudio: Product = {
  id: 'agent-studio',
  name: 'Alquimia Studio',
  summary: 'Platform, organization and workspace roles. Signed Keycloak-shaped tokens, and an API on a second origin.',
  home: `${SALES}/agents`,
  separateApi: true,
  accounts: [
    { user: 'platform-admin', roles: [{ role: 'platform-admin' }] },
    { user: 'org-admin', roles: [{ role: 'org-admin', scope: 'acme' }] },
    { user: 'editor', roles: [{ role: 'editor', scope: 'acme/sales' }] },
    {
      user: 'viewer',
      roles: [
        { role: 'viewer', scope: 'acme/sales' },
        { role: 'viewer', scope: 'acme/ops' },
      ],
    },
  ],
  faults: [
    {
      id: 'agent-studio.create-agent-shown',
      description: 'Create Agent is offered to everyone, though the backend refuses it.',
      operation: 'create-agents',
      page: 'ignores-permission',
      user: 'viewer',
      path: `${SALES}/agents`,
    },
    {
      id: 'agent-studio.try-me-refused',
      description: 'Try Me is offered, but the backend takes it from the platform admin only.',
      operation: 'test-agent',
      backend: 'admin-only',
      user: 'viewer',
      path: `${SALES}/agents`,
    },
    {
      id: 'agent-studio.publish-for-all',
      description: 'Everyone can publish, in the page and in the backend.',
      operation: 'publish',
      page: 'ignores-permission',
      backend: 'open',
      user: 'viewer',
      path: `${SALES}/agents`,
    },
    {
      id: 'agent-studio.add-sentinel-missing',
      description: 'Add Sentinel is shown to the platform admin only.',
      operation: 'create-sentinels',
      page: 'admin-only',
      user: 'editor',
      path: `${SALES}/settings/sentinels`,
    },
    {
      id: 'agent-studio.members-open',
      description: 'Members has no link, but its address and API are open to everyone.',
      operation: 'list-members',
      backend: 'open',
      user: 'editor',
      path: `${SALES}/members`,
    },
  ],
  mount(host, app, api) {
    api.use(agentStudioApi(host));
    // As in NextAuth, a signed-out visitor gets an empty session with a 200.
    app.get('/api/auth/session', async (request, response) => {
      const name = host.sessions.of(request)?.user;
      if (!name || hasExpired(host, name)) return void response.json({});
      response.json({ user: { name, ...memberOf(host, name) }, accessToken: await issueToken(host, name) });
    });
    app.get('/*route', appShell(host, 'agent-studio.js'));
  },
};
