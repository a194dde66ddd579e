import type { Row } from '../../kit/records';
import { button } from '../../page/controls';
import { ask, nameField, type Field } from '../../page/dialog';
import { h, toast, type Child } from '../../page/dom';
import { heading, tag } from '../../page/layout';
import { menuButton } from '../../page/menu';
import { perform, type Screen } from '../../page/router';
import { api, greyed, hidden, place } from './session';

const fieldsOf = (agent?: Row): Field[] => [
  nameField(agent?.name ?? 'Untitled agent'),
  { name: 'purpose', label: 'Purpose', value: agent?.purpose ?? 'Answers questions.' },
];

function card(agent: Row): Child {
  const path = `${place().base}/agents/${agent.id}`;
  const [verb, label] = agent.running ? ['stop', 'Stop agent'] : ['start', 'Start agent'];
  const menu = menuButton('Open menu', [
    { label: 'View details', run: () => toast(`${agent.name} is in ${agent.workspace}. ${agent.purpose}`) },
    {
      ...greyed('edit-agents', 'agents#edit'),
      label: 'Edit',
      run: () => ask('Edit agent', 'Save', fieldsOf(agent), (values) => api('PATCH', path, values)),
    },
    { ...greyed(`${verb}-agent`, 'agents#toggle'), label, run: () => perform(() => api('POST', `${path}/${verb}`)) },
    {
      ...hidden('delete-agents', 'agents#delete'),
      label: 'Delete',
      run: () => ask(`Delete ${agent.name}?`, 'Confirm', [], () => api('DELETE', path)),
    },
  ]);
  const message = { name: 'message', label: 'Message', value: 'Hello' };
  const tryMe = button({
    ...greyed('test-agent', 'agents#test'),
    label: 'Try Me',
    run: () => ask(`Chat with ${agent.name}`, 'Send', [message], (values) => api('POST', `${path}/chat`, values)),
  });
  return h(
    'article',
    { class: 'card agent' },
    h('div', { class: 'heading' }, h('h2', {}, String(agent.name)), menu),
    h('p', {}, String(agent.purpose)),
    h('footer', {}, tag(agent.running ? 'Running' : 'Stopped'), tryMe),
  );
}

export async function agentsScreen(): Promise<Screen> {
  const { base } = place();
  const agents = await api<Row[]>('GET', `${base}/agents`);
  const tools = [
    button({
      ...greyed('publish', 'workspace#publish'),
      label: 'Publish',
      run: () => perform(() => api('POST', `${base}/publish`), 'Published.'),
    }),
    button({
      ...hidden('create-agents', 'agents#create'),
      label: 'Create Agent',
      primary: true,
      run: () => ask('New agent', 'Save', fieldsOf(), (values) => api('POST', `${base}/agents`, values)),
    }),
  ];
  return { title: 'Agents', content: [heading('Agents', tools), h('div', { class: 'cards' }, agents.map(card))] };
}
