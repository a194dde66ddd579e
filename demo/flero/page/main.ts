import type { Row } from '../../kit/records';
import { link } from '../../page/controls';
import { h, type Child } from '../../page/dom';
import { heading, sideBar, table, topBar } from '../../page/layout';
import { notFound, startRouter, type Screen } from '../../page/router';
import { api, hidden, loadMe, me } from './session';
import { SETTINGS_SCREENS } from './settings';
import { approvalsScreen, executionsScreen, workflowsScreen } from './workflows';

async function billingScreen(): Promise<Screen> {
  const rows = (await api<Row[]>('GET', '/billing')).map(({ name }) => [String(name)]);
  return { title: 'Billing', content: [heading('Billing'), table(['Usage'], rows)] };
}

const SCREENS = new Map([
  ['workflows', workflowsScreen],
  ['executions', executionsScreen],
  ['approvals', approvalsScreen],
  ['billing', billingScreen],
  ...Object.entries(SETTINGS_SCREENS),
]);

const loaded = loadMe();

async function screen(): Promise<Screen> {
  await loaded;
  return (SCREENS.get(location.pathname.split('/').at(-1) ?? '') ?? notFound)();
}

function frame(content: Child): Child {
  const navigation = sideBar(
    link('Workflows', '/w/sales/workflows', hidden('workflows', 'Viewer')),
    link('Executions', '/w/sales/executions', hidden('executions', 'Viewer')),
    link('Approvals', '/w/sales/approvals', hidden('approvals', 'Viewer')),
    link(
      'Settings',
      '/w/sales/settings/members',
      hidden('list-members', 'Viewer'),
      location.pathname.includes('/settings/'),
    ),
    link('Billing', '/w/sales/billing', { id: 'read-billing', allowed: me.billing, hide: true }),
  );
  return [topBar(me.name, h('span', {}, 'Sales')), navigation, h('main', {}, content)];
}

void navigator.serviceWorker.register('/flero-worker.js');
startRouter(screen, frame);
