/** What the token says of its holder. Groups are paths, and stand for organizations and workspaces. */
export interface Member {
  roles: string[];
  groups: string[];
}

const RANKS = ['viewer', 'editor', 'org-admin', 'platform-admin'];

export const SETTINGS = ['models', 'mcp-servers', 'embeddings', 'sentinels'];

/** The lowest role that may do each thing, named `resource#scope` as Keycloak does. */
const LOWEST_ROLE = new Map<string, string>([
  ['agents#view', 'viewer'],
  ['agents#test', 'viewer'],
  ['settings#view', 'viewer'],
  ...['create', 'edit', 'delete', 'toggle'].map((verb) => [`agents#${verb}`, 'editor'] as const),
  ...SETTINGS.flatMap((kind) => ['edit', 'delete'].map((verb) => [`${kind}#${verb}`, 'editor'] as const)),
  ['workspace#publish', 'editor'],
  ['members#manage', 'org-admin'],
  ['workspaces#manage', 'org-admin'],
  ['platform#administer', 'platform-admin'],
]);

/** `workspace` is a path such as `acme/sales`. */
export function may({ roles, groups }: Member, permission: string, workspace: string): boolean {
  const lowest = LOWEST_ROLE.get(permission);
  const belongs = roles.includes('platform-admin') || groups.some((group) => `/${workspace}/`.startsWith(`${group}/`));
  return lowest !== undefined && belongs && roles.some((role) => RANKS.indexOf(role) >= RANKS.indexOf(lowest));
}
