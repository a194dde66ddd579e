import type { Row } from '../../kit/records';
import { button, link, toggle, type Command } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import { h, type Child } from '../../page/dom';
import { heading, table, tag } from '../../page/layout';
import { menuButton } from '../../page/menu';
import { notFound, perform, type Screen } from '../../page/router';
import { api, download, greyed, hidden } from './session';

const post = (action: Row, verb: string) => () => perform(() => api('POST', `/actions/${action.id}/${verb}`));

const runCommand = (action: Row): Command => ({
  ...greyed('start-run', 'runs:start'),
  label: 'Run',
  run: post(action, 'runs'),
});

const publishCommand = (action: Row): Command => ({
  ...greyed('publish-action', 'actions:publish'),
  label: 'Publish',
  run: post(action, 'publish'),
});

function actionRow(action: Row): Child[] {
  const path = `/actions/${action.id}`;
  const enable = { ...greyed('toggle-action', 'actions:publish'), label: 'Enabled', run: post(action, 'toggle') };
  const menu = menuButton('More actions', [
    {
      ...greyed('edit-action', 'actions:write'),
      label: 'Edit',
      run: () => ask('Edit Action', 'Save', [nameField(action.name)], (values) => api('PATCH', path, values)),
    },
    { ...greyed('duplicate-action', 'actions:write'), label: 'Duplicate', run: post(action, 'duplicate') },
    publishCommand(action),
    {
      ...hidden('delete-action', 'actions:write'),
      label: 'Delete',
      run: () => ask('Delete this Action?', 'Delete', [], () => api('DELETE', path)),
    },
  ]);
  return [
    link(String(action.name), path),
    String(action.trigger),
    tag(action.status),
    toggle(enable, action.enabled === true),
    [button({ ...runCommand(action), icon: 'play' }), menu],
  ];
}

export async function actionsScreen(): Promise<Screen> {
  const actions = await api<Row[]>('GET', '/actions');
  const tools = [
    button({ label: 'Export', run: () => download('actions.json', actions) }),
    button({
      ...hidden('import-actions', 'actions:import'),
      label: 'Import',
      run: () =>
        ask('Import Actions', 'Upload', [nameField('Imported Action')], (values) =>
          api('POST', '/actions/import', values),
        ),
    }),
    button({
      ...hidden('create-action', 'actions:write'),
      label: 'New Action',
      primary: true,
      run: () =>
        ask('New Action', 'Create', [nameField('Untitled Action')], (values) => api('POST', '/actions', values)),
    }),
  ];
  return {
    title: 'Actions',
    content: [heading('Actions', tools), table(['Action', 'Trigger', 'Status', 'Enabled'], actions.map(actionRow))],
  };
}

/** Steps and Skills are both lists of names. */
function editableList(noun: 'Step' | 'Skill', rows: Row[], addLabel: string, parent = {}): { add: Child; list: Child } {
  const path = `${noun.toLowerCase()}s`;
  const permission = `${path}:write`;
  const tools = (row: Row): Child => [
    button({
      ...greyed(`edit-${path}`, permission),
      label: `Edit ${noun}`,
      icon: 'edit',
      run: () =>
        ask(`Edit ${noun}`, 'Save', [nameField(row.name)], (values) => api('PATCH', `/${path}/${row.id}`, values)),
    }),
    button({
      ...hidden(`delete-${path}`, permission),
      label: `Delete ${noun}`,
      icon: 'trash',
      run: () => ask(`Delete this ${noun}?`, 'Confirm', [], () => api('DELETE', `/${path}/${row.id}`)),
    }),
  ];
  const run = (): void =>
    ask(addLabel, 'Save', [nameField(`Untitled ${noun}`)], (values) =>
      api('POST', `/${path}`, { ...values, ...parent }),
    );
  return {
    add: button({ ...hidden(`create-${path}`, permission), label: addLabel, primary: true, run }),
    list: table(
      [noun],
      rows.map((row) => [String(row.name), tools(row)]),
    ),
  };
}

export async function stepsScreen(id: number): Promise<Screen> {
  const [actions, steps] = await Promise.all([api<Row[]>('GET', '/actions'), api<Row[]>('GET', '/steps')]);
  const action = actions.find((row) => row.id === id);
  if (!action) return notFound();
  const own = steps.filter((step) => step.action === id);
  const { add, list } = editableList('Step', own, 'Add Step', { action: id });
  const tools = [button(runCommand(action)), button(publishCommand(action)), add];
  return {
    title: 'Steps',
    content: [heading('Steps', tools), h('p', {}, `${action.name} `, tag(action.status)), list],
  };
}

export async function skillsScreen(): Promise<Screen> {
  const { add, list } = editableList('Skill', await api<Row[]>('GET', '/skills'), 'New Skill');
  return { title: 'Skills', content: [heading('Skills', add), list] };
}
