import type { Row } from '../../kit/records';
import { button, link, select } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import type { Child } from '../../page/dom';
import { heading, table, tabs } from '../../page/layout';
import { perform, type Screen } from '../../page/router';
import { api, download, greyed, hidden } from './session';

const adminTabs = (): Child =>
  tabs('Tenant Admin', link('Users', '/tenant-admin/users'), link('Apps', '/tenant-admin/apps'));

export async function usersScreen(): Promise<Screen> {
  const users = await api<Row[]>('GET', '/users');
  const row = (user: Row): Child[] => [
    String(user.name),
    String(user.globalRole ?? ''),
    select(greyed('change-role', 'users:manage'), 'Role', ['Read-Only', 'User', 'Admin'], String(user.role), (role) =>
      perform(() => api('PATCH', `/users/${user.id}`, { role })),
    ),
  ];
  const invite = button({
    ...hidden('invite-user', 'users:manage'),
    label: 'Invite User',
    primary: true,
    run: () => ask('Invite User', 'Send', [nameField('new-member')], (values) => api('POST', '/users', values)),
  });
  return {
    title: 'Users',
    content: [adminTabs(), heading('Users', invite), table(['User', 'Global role', 'Tenant role'], users.map(row))],
  };
}

export async function appsScreen(): Promise<Screen> {
  const apps = await api<Row[]>('GET', '/apps');
  const configure = (app: Row): void =>
    ask('Credentials', 'Save', [{ name: 'account', label: 'Account', value: app.account }], (values) =>
      api('PATCH', `/apps/${app.id}`, values),
    );
  const row = (app: Row): Child[] => [
    String(app.name),
    String(app.account ?? ''),
    button({ ...greyed('configure-app', 'apps:manage'), label: 'Configure Credentials', run: () => configure(app) }),
  ];
  const add = button({
    ...hidden('create-app', 'apps:manage'),
    label: 'New',
    primary: true,
    run: () => ask('New App', 'Create', [nameField('Untitled App')], (values) => api('POST', '/apps', values)),
  });
  return { title: 'Apps', content: [adminTabs(), heading('Apps', add), table(['App', 'Account'], apps.map(row))] };
}

export async function auditScreen(): Promise<Screen> {
  const entries = await api<Row[]>('GET', '/audit-log');
  const save = async (): Promise<void> => download('audit-log.json', await api('GET', '/audit-log/export'));
  const tool = button({
    ...hidden('export-audit-log', 'audit:read'),
    label: 'Export',
    run: () => perform(save, 'Exported.'),
  });
  const rows = entries.map((entry) => [String(entry.change), String(entry.by)]);
  return { title: 'Audit Log', content: [heading('Audit Log', tool), table(['Change', 'By'], rows)] };
}
