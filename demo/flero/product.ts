import { appShell } from '../kit/pages';
import type { Product } from '../kit/product';
import { WORKSPACE_ROLES } from './access';
import { fleroApi } from './api';

const SALES = '/w/sales';

export const flero: Product = {
  id: 'flero',
  name: 'Flero',
  summary: 'Workspace and organization roles, ownership and sharing. GraphQL, refusals by 404, and a service worker.',
  home: `${SALES}/workflows`,
  accounts: [
    { user: 'org-owner', roles: [{ role: 'Organization owner' }] },
    ...WORKSPACE_ROLES.toReversed().map((role) => ({ user: role.toLowerCase(), roles: [{ role, scope: 'sales' }] })),
    { user: 'org-admin', roles: [{ role: 'Organization admin' }] },
    { user: 'org-billing', roles: [{ role: 'Organization billing-only' }] },
  ],
  faults: [
    {
      id: 'flero.delete-any-shown',
      description: 'Delete is offered on every workflow, though the backend checks who owns it.',
      operation: 'deleteWorkflow',
      page: 'ignores-permission',
      user: 'editor',
      path: `${SALES}/workflows`,
    },
    {
      id: 'flero.replay-refused',
      description: 'Replay is offered, but GraphQL answers FORBIDDEN to all but the organization owner.',
      operation: 'replayExecution',
      backend: 'admin-only',
      user: 'editor',
      path: `${SALES}/executions`,
    },
    {
      id: 'flero.invite-refused',
      description: 'Invite member is offered, but the backend answers 404 to all but the organization owner.',
      operation: 'invite-member',
      backend: 'admin-only',
      user: 'admin',
      path: `${SALES}/settings/members`,
    },
    {
      id: 'flero.rotate-for-all',
      description: 'Everyone can rotate a credential, in the page and in the backend.',
      operation: 'rotate-credential',
      page: 'ignores-permission',
      backend: 'open',
      user: 'editor',
      path: `${SALES}/settings/credentials`,
    },
  ],
  mount(host, app) {
    app.use('/api', fleroApi(host));
    app.get(
      '/*route',
      appShell(host, 'flero.js', ({ csrf }) => `<meta name="csrf-token" content="${csrf}">`),
    );
  },
};
