const READ_ONLY = ['actions:read', 'runs:read'];
const USER = [
  ...READ_ONLY,
  'actions:write',
  'steps:write',
  'actions:publish',
  'actions:import',
  'skills:write',
  'runs:start',
  'runs:manage',
];
const ADMIN = [...USER, 'users:manage', 'apps:manage', 'audit:read'];

const PERMISSIONS = new Map([
  ['Read-Only', READ_ONLY],
  ['User', USER],
  ['Admin', ADMIN],
]);

export const EVERY_PERMISSION = ADMIN;
export const TENANT_ROLES = [...PERMISSIONS.keys()];

/** Only the tenant role counts. A global role grants nothing inside a tenant. */
export const permissionsOf = (tenantRole: unknown): string[] => PERMISSIONS.get(String(tenantRole)) ?? [];
