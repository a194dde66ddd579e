import type { Row } from '../../kit/records';
import { button } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import { h, type Child } from '../../page/dom';
import { heading, table } from '../../page/layout';
import { notFound, perform, type Screen } from '../../page/router';
import { ACTIVITY_DEFINITIONS, EXECUTIONS, TABLES, type Table } from '../access';
import { api, CLASSIC, hasRole, hidden, rowOf, rowsOf } from './session';

async function listScreen(name: string, { title, write }: Table): Promise<Screen> {
  const formLink = (row: Row): Child =>
    h('a', { href: CLASSIC + encodeURIComponent(`${name}.do?sys_id=${row.id}`), target: '_top' }, String(row.name));
  const rows = (await rowsOf(name)).map((row) => [name === EXECUTIONS ? `${row.name}: ${row.status}` : formLink(row)]);
  const tool = button({
    ...hidden(`create-${name}`, ...write),
    label: 'New',
    primary: true,
    run: () => ask('New record', 'Submit', [nameField('Untitled')], (values) => api('POST', `/table/${name}`, values)),
  });
  return { title, content: [heading(title, tool), table(['Name'], rows)] };
}

async function formScreen(name: string, { title, write }: Table): Promise<Screen> {
  const row = await rowOf(name, new URLSearchParams(location.search).get('sys_id'));
  const path = `/table/${name}/${row.id}`;
  const changes: Record<string, string> = {};
  const field = (label: string, column: string, roles: string[]): Child => {
    const oninput = (event: Event): unknown => (changes[column] = (event.target as HTMLInputElement).value);
    return h(
      'label',
      {},
      label,
      h('input', { value: String(row[column] ?? ''), disabled: !hasRole(...roles), oninput }),
    );
  };
  const tools = [
    button({
      ...hidden(`update-${name}`, ...write),
      label: 'Update',
      primary: true,
      run: () => perform(() => api('PATCH', path, changes)),
    }),
    button({
      ...hidden(`delete-${name}`, ...write),
      label: 'Delete',
      run: () => ask('Delete this record?', 'Confirm', [], () => api('DELETE', path)),
    }),
  ];
  const fields = [
    field('Name', 'name', write),
    name === ACTIVITY_DEFINITIONS && field('Required Roles', 'required_roles', ['playbook.admin']),
  ];
  return { title, content: [heading(String(row.name), tools), h('div', { class: 'card fields' }, fields)] };
}

/** The classic lists and forms, `<table>_list.do` and `<table>.do`, which live in an iframe. */
export function classicScreen(): Promise<Screen> {
  const [, name = '', list] = /^\/(\w+?)(_list)?\.do$/.exec(location.pathname) ?? [];
  const rules = TABLES.get(name);
  if (!rules) return notFound();
  return list ? listScreen(name, rules) : formScreen(name, rules);
}
