import type { Row } from '../../kit/records';
import { button, link, select } from '../../page/controls';
import { ask, nameField, type Field } from '../../page/dialog';
import { h, type Child } from '../../page/dom';
import { heading, table, tabs, tag } from '../../page/layout';
import { perform, type Screen } from '../../page/router';
import type { Access } from '../../page/settings';
import { isLastOwner, WORKSPACE_ROLES } from '../access';
import { api, greyed, hidden } from './session';

const API = '/workspaces/sales';
const listOf = (path: string): Promise<Row[]> => api<Row[]>('GET', `${API}/${path}`);

/** A button whose dialog sends its fields to the settings API. */
function sender(access: Access, label: string, method: string, path: string, ...fields: Field[]): Child {
  const run = (): void =>
    ask(label, 'Confirm', fields, (values) => api(method, API + path, fields.length ? values : undefined));
  return button({ ...access, label, run });
}

function screenOf(title: string, tool: Child, content: Child): Screen {
  const tab = (label: string, access: Access): Child =>
    link(label, `/w/sales/settings/${label.toLowerCase().replace(' ', '-')}`, access);
  const sections = tabs(
    'Workspace',
    tab('General', hidden('read-general', 'Admin')),
    tab('Members', hidden('list-members', 'Viewer')),
    tab('Credentials', hidden('list-credentials', 'Viewer')),
    tab('API keys', hidden('list-api-keys', 'Admin')),
    tab('Audit log', hidden('list-audit-log', 'Admin')),
    tab('Danger zone', hidden('open-danger-zone', 'Admin')),
  );
  return { title, content: [sections, heading(title, tool), content] };
}

async function general(): Promise<Screen> {
  const rows = await listOf('general');
  const tool = sender(
    greyed('edit-general', 'Admin'),
    'Rename workspace',
    'PATCH',
    '/general',
    nameField(rows[0]?.name),
  );
  return screenOf(
    'General',
    tool,
    table(
      ['Workspace', 'Status'],
      rows.map((row) => [String(row.name), tag(row.status)]),
    ),
  );
}

async function members(): Promise<Screen> {
  const rows = await listOf('members');
  const cells = (row: Row): Child[] => {
    const isLast = isLastOwner(row, rows);
    const unlessLast = (access: Access): Access => ({ ...access, allowed: access.allowed && !isLast });
    const setRole = (role: string): unknown => perform(() => api('PATCH', `${API}/members/${row.id}`, { role }));
    return [
      String(row.name),
      [
        select(unlessLast(greyed('change-role', 'Admin')), 'Role', [...WORKSPACE_ROLES], String(row.role), setRole),
        isLast && h('small', { class: 'last-owner' }, ' The last Owner'),
      ],
      sender(unlessLast(greyed('remove-member', 'Admin')), 'Remove from workspace', 'DELETE', `/members/${row.id}`),
    ];
  };
  const tool = sender(hidden('invite-member', 'Admin'), 'Invite member', 'POST', '/members', nameField('new-member'));
  return screenOf('Members', tool, table(['Member', 'Role'], rows.map(cells)));
}

async function credentials(): Promise<Screen> {
  const rows = (await listOf('credentials')).map(({ id, name, version }) => [
    String(name),
    String(version),
    [
      sender(greyed('rotate-credential', 'Admin'), 'Rotate', 'POST', `/credentials/${id}/rotate`),
      sender(greyed('revoke-credential', 'Admin'), 'Revoke', 'DELETE', `/credentials/${id}`),
    ],
  ]);
  const tool = sender(
    hidden('add-credential', 'Admin'),
    'Add credential',
    'POST',
    '/credentials',
    nameField('Untitled'),
  );
  return screenOf('Credentials', tool, table(['Credential', 'Version'], rows));
}

async function apiKeys(): Promise<Screen> {
  const rows = (await listOf('api-keys')).map(({ name, scope }) => [String(name), String(scope)]);
  const scope = { name: 'scope', label: 'Scope', options: ['workflows:read', 'executions:write'] };
  const tool = sender(
    hidden('create-api-key', 'Admin'),
    'Generate new API key',
    'POST',
    '/api-keys',
    nameField('Untitled'),
    scope,
  );
  return screenOf('API keys', tool, table(['Key', 'Scope'], rows));
}

async function auditLog(): Promise<Screen> {
  const rows = (await listOf('audit-log')).map(({ name }) => [String(name)]);
  return screenOf('Audit log', undefined, table(['Change'], rows));
}

async function dangerZone(): Promise<Screen> {
  const heir = { name: 'name', label: 'New Owner', options: (await listOf('members')).map(({ name }) => String(name)) };
  const buttons = [
    sender(greyed('archive-workspace', 'Owner'), 'Archive workspace', 'POST', '/archive'),
    sender(greyed('transfer-workspace', 'Owner'), 'Transfer ownership', 'POST', '/transfer', heir),
    sender(greyed('delete-workspace', 'Owner'), 'Delete workspace', 'DELETE', ''),
  ];
  return screenOf('Danger zone', undefined, h('div', { class: 'card fields' }, buttons));
}

export const SETTINGS_SCREENS = {
  general,
  members,
  credentials,
  'api-keys': apiKeys,
  'audit-log': auditLog,
  'danger-zone': dangerZone,
};
