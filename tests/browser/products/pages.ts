const inFolder = (fid, ...routes) =>
  routes.map((route) => `/acme/default/orchestrator_/${route}?tid=1${fid && `&fid=${fid}`}`);
const classic = (...targets) =>
  targets.map((target) => `/now/nav/ui/classic/params/target/${encodeURIComponent(target)}`);
const under = (base, ...routes) => routes.map((route) => `${base}/${route}`);

/** Every role is taken to each of these pages, whether it has a link there or not. */
export const PAGES = {
  studio: under('', 'actions', 'actions/1', 'skills', 'runs', 'tenant-admin/users', 'audit-log'),
  orchestrator: [
    ...inFolder(1, 'assets'),
    ...inFolder(2, 'jobs'),
    ...inFolder(3, 'processes'),
    ...inFolder(5, 'queues'),
    ...inFolder('', 'roles'),
  ],
  'workflow-studio': [
    '/now/workflow-studio/home/process',
    '/now/workflow-studio/builder?tableName=sys_pd_process_definition&builderId=process&sysId=1',
    '/now/workspace/record/case/1',
    ...classic('sys_pd_activity_definition.do?sys_id=1', 'sys_pd_trigger_definition_list.do'),
  ],
  'agent-studio': [
    ...under('/orgs/acme/workspaces/sales', 'agents', 'settings/models', 'members', 'platform'),
    '/orgs/acme/workspaces/ops/agents',
    '/orgs/globex/workspaces/support/agents',
  ],
  flero: [
    ...under('/w/sales', 'workflows', 'executions'),
    ...under('/w/sales/settings', 'general', 'members', 'credentials', 'danger-zone'),
  ],
};
