import type { Row } from '../../kit/records';
import { button, link, select } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import { h, type Child } from '../../page/dom';
import { sideBar, topBar } from '../../page/layout';
import { navigate, notFound, startRouter, type Screen } from '../../page/router';
import { agentsScreen } from './agents';
import { api, hidden, loadSession, place, session } from './session';
import { membersScreen, platformScreen, SETTINGS_SCREENS } from './settings';

const SCREENS = new Map<string, () => Promise<Screen>>([
  ['agents', agentsScreen],
  ...SETTINGS_SCREENS,
  ['members', membersScreen],
  ['platform', platformScreen],
]);

const loaded = loadSession();
let workspaces: string[] = [];

async function screen(): Promise<Screen> {
  await loaded;
  workspaces = (await api<Row[]>('GET', '/workspaces')).map(({ path }) => String(path));
  return (SCREENS.get(place().route) ?? notFound)();
}

function frame(content: Child): Child {
  const { org, workspace, base, route } = place();
  const switcher = select({}, 'Workspace', workspaces, workspace, (to) =>
    navigate(`/orgs/${to.replace('/', '/workspaces/')}/${route}`),
  );
  const create = button({
    ...hidden('create-workspace', 'workspaces#manage'),
    label: 'Create Workspace',
    run: () =>
      ask('New workspace', 'Save', [nameField('research')], (values) => api('POST', `/orgs/${org}/workspaces`, values)),
  });
  const navigation = sideBar(
    link('Agents', `${base}/agents`, hidden('list-agents', 'agents#view')),
    link('Settings', `${base}/settings/models`, hidden('list-models', 'settings#view'), route.startsWith('settings')),
    link('Members', `${base}/members`, hidden('list-members', 'members#manage')),
    link('Platform', `${base}/platform`, hidden('list-platform-users', 'platform#administer')),
  );
  return [topBar(session.user.name, switcher, create), navigation, h('main', {}, content)];
}

startRouter(screen, frame);
