/** Each role with the roles that it contains. */
export const CONTAINS = new Map<string, string[]>([
  [
    'playbook.admin',
    [
      'pd_author',
      'pd_content_author',
      'pd_trigger_author',
      'pd_operator',
      'pd_cancel',
      'pd_restarter',
      'pd_shared.admin',
    ],
  ],
  ['pd_author', ['pd_shared.user', 'playbook.write', 'playbook.activity_def_read']],
  ['pd_content_author', ['pd_trigger_author', 'pd_shared.user', 'playbook.activity_def_read']],
  ['pd_trigger_author', []],
  ['pd_operator', []],
  ['pd_shared.user', []],
  ['pd_shared.admin', ['pd_shared.user']],
  ['pd_cancel', []],
  ['pd_restarter', []],
  ['playbook.write', ['pd_shared.user', 'playbook.designer_access']],
  [
    'playbook.designer_access',
    ['pd_shared.user', 'sn_workflow_studio.workflow_studio_read', 'sn_diagram_builder.db_read'],
  ],
  ['playbook.activity_def_read', []],
  ['sn_workflow_studio.workflow_studio_read', []],
  ['sn_diagram_builder.db_read', []],
  ['delegated_developer', []],
  ['x_acme.playbook_reviewer', ['playbook.designer_access', 'pd_operator']],
]);

export const withContained = (roles: string[]): string[] => [
  ...new Set(roles.flatMap((role) => [role, ...withContained(CONTAINS.get(role) ?? [])])),
];

/** `admin` contains none of these roles, and passes every check for one. */
export const passes = (held: string[], anyOf: string[]): boolean =>
  held.some((role) => role === 'admin' || anyOf.includes(role));

export const PLAYBOOKS = 'sys_pd_process_definition';
export const ACTIVITY_DEFINITIONS = 'sys_pd_activity_definition';
export const EXECUTIONS = 'sys_pd_context';

export interface Table {
  title: string;
  /** Any one of these roles is enough. */
  read: string[];
  write: string[];
}

/** The site has one application, and its delegated developer has the playbook permission in it. */
export const LAUNCH = ['sn_workflow_studio.workflow_studio_read', 'delegated_developer'];

export const TABLES = new Map<string, Table>([
  [
    PLAYBOOKS,
    {
      title: 'Playbooks',
      read: ['playbook.designer_access', 'delegated_developer'],
      write: ['playbook.write', 'delegated_developer'],
    },
  ],
  [
    ACTIVITY_DEFINITIONS,
    { title: 'Activity Definitions', read: ['playbook.activity_def_read'], write: ['pd_content_author'] },
  ],
  [
    'sys_pd_trigger_definition',
    { title: 'Trigger Definitions', read: ['pd_trigger_author'], write: ['pd_trigger_author'] },
  ],
  ['sys_pd_activity', { title: 'Experience Activity Types', read: ['pd_shared.user'], write: ['pd_shared.admin'] }],
  [EXECUTIONS, { title: 'Playbook Executions', read: ['pd_operator'], write: [] }],
]);
