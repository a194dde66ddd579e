import type { Row } from '../../kit/records';
import { button, link } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import { h, type Child } from '../../page/dom';
import { heading, table, tag } from '../../page/layout';
import { menuButton } from '../../page/menu';
import { perform, type Screen } from '../../page/router';
import { stateOf } from '../../page/settings';
import { PLAYBOOKS, TABLES } from '../access';
import { api, component, hasRole, hidden, rowOf, rowsOf } from './session';

const { read: READERS = [], write: AUTHORS = [] } = TABLES.get(PLAYBOOKS) ?? {};
const PATH = `/table/${PLAYBOOKS}`;

export async function playbooksScreen(): Promise<Screen> {
  const builder = ({ id }: Row): string =>
    `/now/workflow-studio/builder?tableName=${PLAYBOOKS}&builderId=process&sysId=${id}`;
  const playbooks = hasRole(...READERS) ? await rowsOf(PLAYBOOKS) : [];
  const rows = playbooks.map((row) => [link(String(row.name), builder(row)), tag(row.status)]);
  const access = hidden(`create-${PLAYBOOKS}`, ...AUTHORS);
  const run = (): void =>
    ask('New playbook', 'Build playbook', [nameField('Untitled playbook')], (values) =>
      api('POST', PATH, { ...values, status: 'Draft' }),
    );
  const tool =
    stateOf(access) !== 'hidden' &&
    component('now-dropdown', menuButton('New', [{ ...access, label: 'Playbook', run }], 'New'));
  return {
    title: 'Playbooks',
    content: h('main', {}, heading('Playbooks', tool), component('now-list', table(['Playbook', 'Status'], rows))),
  };
}

export async function builderScreen(): Promise<Screen> {
  const playbook = await rowOf(PLAYBOOKS, new URLSearchParams(location.search).get('sysId'));
  const path = `${PATH}/${playbook.id}`;
  const activities = String(playbook.activities ?? '')
    .split(',')
    .filter(Boolean);
  const restricted = Boolean(playbook.required_role) && !hasRole(String(playbook.required_role));
  const allowed = hasRole(...AUTHORS) && !restricted;
  const addActivity = (): void =>
    ask('New activity', 'Save', [nameField('Review')], ({ name }) =>
      api('PATCH', path, { activities: [...activities, name].join(',') }),
    );
  const tools = [
    button({
      id: `delete-${PLAYBOOKS}`,
      allowed,
      label: 'Delete',
      run: () => ask('Delete this playbook?', 'Confirm', [], () => api('DELETE', path)),
    }),
    button({
      id: 'activate-playbook',
      allowed,
      label: 'Activate',
      primary: true,
      run: () => perform(() => api('POST', `/playbook/${playbook.id}/activate`), 'Activated.'),
    }),
  ];
  const lane = h(
    'div',
    { class: 'card' },
    h('strong', {}, 'Stage 1'),
    activities.map((name) => h('span', { class: 'tag' }, name)),
    button({ id: `update-${PLAYBOOKS}`, allowed, label: 'Add activity', run: addActivity }),
  );
  const notice =
    restricted &&
    h(
      'p',
      { class: 'notice restricted-activity' },
      'This playbook is read-only: you lack the Required Roles of one of its activities.',
    );
  const content = h(
    'main',
    {},
    heading(String(playbook.name), tag(playbook.status), tools),
    notice,
    component('sn-playbook-canvas', h('div', { class: 'lanes' }, lane)),
  );
  return { title: String(playbook.name), content };
}

export async function caseScreen(): Promise<Screen> {
  const path = '/playbook/execution/1';
  const execution = await api<Row>('GET', path);
  const buttons: Child = [
    button({
      ...hidden('restart-playbook', 'pd_restarter'),
      label: 'Restart playbook',
      run: () => perform(() => api('POST', `${path}/restart`)),
    }),
    button({
      ...hidden('cancel-playbook', 'pd_cancel'),
      label: 'Cancel Playbook',
      run: () => ask('Stop this playbook?', 'Confirm', [], () => api('POST', `${path}/cancel`)),
    }),
  ];
  const panel = h(
    'div',
    { class: 'card heading' },
    h('span', {}, `${execution.name} `, tag(execution.status)),
    h('div', { class: 'tools' }, buttons),
  );
  return {
    title: 'Case',
    content: h('main', {}, heading('Case CS0001001'), component('now-playbook-experience', panel)),
  };
}
