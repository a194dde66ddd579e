import { appShell } from '../kit/pages';
import type { Product } from '../kit/product';
import type { Session } from '../kit/sessions';
import { ACTIVITY_DEFINITIONS, CONTAINS, EXECUTIONS, PLAYBOOKS } from './access';
import { workflowStudioApi } from './api';
import { rolesOf } from './users';

const CLASSIC = '/now/nav/ui/classic/params/target';
const HOME = '/now/workflow-studio/home/process';

export const workflowStudio: Product = {
  id: 'workflow-studio',
  name: 'ServiceNow Workflow Studio',
  summary:
    'Roles that contain roles. Nested shadow DOM around an iframe, the Table API, and impersonation by endpoint.',
  home: HOME,
  accounts: [
    { user: 'admin', roles: [{ role: 'admin' }] },
    ...[...CONTAINS.keys()].map((role) => ({ user: role, roles: [{ role }] })),
  ],
  faults: [
    {
      id: 'workflow-studio.new-activity-shown',
      description: 'New is offered on Activity Definitions to everyone, though the ACL refuses it.',
      operation: `create-${ACTIVITY_DEFINITIONS}`,
      page: 'ignores-permission',
      user: 'pd_author',
      path: `${CLASSIC}/${ACTIVITY_DEFINITIONS}_list.do`,
    },
    {
      id: 'workflow-studio.activate-missing',
      description: 'Activate is enabled for playbook.admin only.',
      operation: 'activate-playbook',
      page: 'admin-only',
      user: 'pd_author',
      path: `/now/workflow-studio/builder?tableName=${PLAYBOOKS}&builderId=process&sysId=1`,
    },
    {
      id: 'workflow-studio.cancel-refused',
      description: 'Cancel Playbook is offered, but the ACL takes it from the admin only.',
      operation: 'cancel-playbook',
      backend: 'admin-only',
      user: 'pd_cancel',
      path: '/now/workspace/record/case/1',
    },
    {
      id: 'workflow-studio.executions-open',
      description: 'Playbook Executions has no link, but its address and table are open to everyone.',
      operation: `read-${EXECUTIONS}`,
      backend: 'open',
      user: 'pd_author',
      path: `${CLASSIC}/${EXECUTIONS}_list.do`,
    },
  ],
  mount(host, app) {
    function globals({ user, csrf }: Session): string {
      const now = JSON.stringify({ user: { name: user, roles: rolesOf(host, user).join(',') } });
      return `<script>window.g_ck = '${csrf}'; window.NOW = ${now};</script>`;
    }
    app.use('/api/now', workflowStudioApi(host));
    app.get('/*route', appShell(host, 'workflow-studio.js', globals));
  },
};
