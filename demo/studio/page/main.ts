import { link } from '../../page/controls';
import { h, type Child } from '../../page/dom';
import { sideBar, topBar } from '../../page/layout';
import { notFound, startRouter, type Screen } from '../../page/router';
import { actionsScreen, skillsScreen, stepsScreen } from './actions';
import { appsScreen, auditScreen, usersScreen } from './admin';
import { runsScreen } from './runs';
import { hidden, loadMe, me } from './session';

const SCREENS = new Map([
  ['/actions', actionsScreen],
  ['/skills', skillsScreen],
  ['/runs', runsScreen],
  ['/tenant-admin/users', usersScreen],
  ['/tenant-admin/apps', appsScreen],
  ['/audit-log', auditScreen],
]);

const loaded = loadMe();

async function screen(): Promise<Screen> {
  await loaded;
  const actionId = /^\/actions\/(\d+)$/.exec(location.pathname)?.[1];
  return actionId ? stepsScreen(Number(actionId)) : (SCREENS.get(location.pathname) ?? notFound)();
}

function frame(content: Child): Child {
  const inAdmin = location.pathname.startsWith('/tenant-admin');
  const navigation = sideBar(
    link('Actions', '/actions', hidden('list-actions', 'actions:read')),
    link('Skills', '/skills'),
    link('Runs', '/runs', hidden('list-runs', 'runs:read')),
    link('Tenant Admin', '/tenant-admin/users', hidden('list-users', 'users:manage'), inAdmin),
    link('Audit Log', '/audit-log', hidden('read-audit-log', 'audit:read')),
  );
  return [topBar(me.name), navigation, h('main', {}, content)];
}

startRouter(screen, frame);
