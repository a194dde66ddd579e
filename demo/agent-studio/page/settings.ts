import type { Row } from '../../kit/records';
import { button, link } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import type { Child } from '../../page/dom';
import { heading, table, tabs } from '../../page/layout';
import type { Screen } from '../../page/router';
import type { Member } from '../access';
import { api, greyed, hidden, place } from './session';

const KINDS = [
  { kind: 'models', title: 'Models', add: 'Add Model Connection' },
  { kind: 'mcp-servers', title: 'MCP Servers', add: 'Add MCP Server' },
  { kind: 'embeddings', title: 'Embeddings', add: 'Add Embedding' },
  { kind: 'sentinels', title: 'Sentinels', add: 'Add Sentinel' },
];

async function settingsScreen({ kind, title, add }: (typeof KINDS)[number]): Promise<Screen> {
  const { base } = place();
  const path = `${base}/${kind}`;
  const cells = (row: Row): Child[] => [
    String(row.name),
    [
      button({
        ...greyed(`edit-${kind}`, `${kind}#edit`),
        label: 'Edit',
        icon: 'edit',
        run: () =>
          ask(`Edit ${row.name}`, 'Save', [nameField(row.name)], (values) => api('PATCH', `${path}/${row.id}`, values)),
      }),
      button({
        ...hidden(`delete-${kind}`, `${kind}#delete`),
        label: 'Delete',
        icon: 'trash',
        run: () => ask(`Delete ${row.name}?`, 'Confirm', [], () => api('DELETE', `${path}/${row.id}`)),
      }),
    ],
  ];
  const rows = await api<Row[]>('GET', path);
  const tool = button({
    ...hidden(`create-${kind}`, `${kind}#edit`),
    label: add,
    primary: true,
    run: () => ask(add, 'Save', [nameField('Untitled')], (values) => api('POST', path, values)),
  });
  const sections = tabs(
    'Settings',
    KINDS.map((each) => link(each.title, `${base}/settings/${each.kind}`)),
  );
  return { title, content: [sections, heading(title, tool), table(['Name'], rows.map(cells))] };
}

export const SETTINGS_SCREENS = KINDS.map((each) => [`settings/${each.kind}`, () => settingsScreen(each)] as const);

export async function membersScreen(): Promise<Screen> {
  const path = `${place().base}/members`;
  const cells = (row: Row): Child[] => [
    String(row.name),
    button({
      ...hidden('delete-members', 'members#manage'),
      label: 'Remove',
      run: () => ask(`Remove ${row.name}?`, 'Confirm', [], () => api('DELETE', `${path}/${row.id}`)),
    }),
  ];
  const rows = await api<Row[]>('GET', path);
  const tool = button({
    ...hidden('create-members', 'members#manage'),
    label: 'Add Member',
    primary: true,
    run: () => ask('Add Member', 'Save', [nameField('new-member')], (values) => api('POST', path, values)),
  });
  return { title: 'Members', content: [heading('Members', tool), table(['Member'], rows.map(cells))] };
}

export async function platformScreen(): Promise<Screen> {
  const users = await api<(Member & { name: string })[]>('GET', '/platform/users');
  const rows = users.map(({ name, roles, groups }) => [name, roles.join(', '), groups.join(', ')]);
  return { title: 'Platform', content: [heading('Platform'), table(['User', 'Roles', 'Groups'], rows)] };
}
