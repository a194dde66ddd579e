import { appShell } from '../kit/pages';
import type { Product } from '../kit/product';
import { studioApi } from './api';

export const studio: Product = {
  id: 'studio',
  name: 'Dooap Studio',
  summary: 'Three tenant roles. A REST API with a CSRF token, a permission map, and impersonation by header.',
  home: '/actions',
  accounts: [
    { user: 'admin', roles: [{ role: 'Admin' }] },
    { user: 'user', roles: [{ role: 'User' }] },
    { user: 'read-only', roles: [{ role: 'Read-Only' }] },
    { user: 'global-admin', roles: [{ role: 'Read-Only' }, { role: 'Global Admin' }] },
  ],
  faults: [
    {
      id: 'studio.new-action-shown',
      description: 'New Action is offered to everyone, though the backend refuses it.',
      operation: 'create-action',
      page: 'ignores-permission',
      user: 'read-only',
      path: '/actions',
    },
    {
      id: 'studio.tenant-admin-greyed',
      description: 'Tenant Admin is greyed out where it should be left out.',
      operation: 'list-users',
      page: 'greys-out',
      user: 'read-only',
      path: '/actions',
    },
    {
      id: 'studio.import-missing',
      description: 'Import is shown to admins only.',
      operation: 'import-actions',
      page: 'admin-only',
      user: 'user',
      path: '/actions',
    },
    {
      id: 'studio.audit-log-open',
      description: 'The Audit Log has no link, but its address and API are open to everyone.',
      operation: 'read-audit-log',
      backend: 'open',
      user: 'read-only',
      path: '/audit-log',
    },
    {
      id: 'studio.delete-action-open',
      description: 'Delete is left out of an Action’s menu, but the backend takes it from anyone.',
      operation: 'delete-action',
      backend: 'open',
      user: 'read-only',
      path: '/actions',
    },
    {
      id: 'studio.duplicate-refused',
      description: 'Duplicate is offered, but the backend takes it from admins only.',
      operation: 'duplicate-action',
      backend: 'admin-only',
      user: 'user',
      path: '/actions',
    },
    {
      id: 'studio.run-for-all',
      description: 'Everyone can start a run, in the page and in the backend.',
      operation: 'start-run',
      page: 'ignores-permission',
      backend: 'open',
      user: 'read-only',
      path: '/actions',
    },
    {
      id: 'studio.runs-admin-only',
      description: 'Only admins get Runs, in the page and in the backend.',
      operation: 'list-runs',
      page: 'admin-only',
      backend: 'admin-only',
      user: 'read-only',
      path: '/runs',
    },
  ],
  mount(host, app) {
    app.use('/api', studioApi(host));
    app.get(
      '/*route',
      appShell(host, 'studio.js', ({ csrf }) => `<meta name="csrf-token" content="${csrf}">`),
    );
  },
};
