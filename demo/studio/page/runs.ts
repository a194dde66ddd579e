import type { Row } from '../../kit/records';
import { ask } from '../../page/dialog';
import type { Child } from '../../page/dom';
import { heading, table, tag } from '../../page/layout';
import { menuButton } from '../../page/menu';
import { perform, type Screen } from '../../page/router';
import { api, greyed, hidden } from './session';

function runRow(run: Row): Child[] {
  const path = `/runs/${run.id}`;
  const menu = menuButton('More actions', [
    {
      ...greyed('reprocess-run', 'runs:manage'),
      label: 'Reprocess',
      run: () => perform(() => api('POST', `${path}/reprocess`)),
    },
    {
      ...greyed('archive-run', 'runs:manage'),
      label: 'Archive',
      run: () => perform(() => api('POST', `${path}/archive`)),
    },
    {
      ...hidden('delete-run', 'runs:manage'),
      label: 'Delete',
      run: () => ask('Delete this Run?', 'Delete', [], () => api('DELETE', path)),
    },
  ]);
  return [`Run ${run.id}`, String(run.name), tag(run.status), String(run.by), menu];
}

export async function runsScreen(): Promise<Screen> {
  const runs = await api<Row[]>('GET', '/runs');
  return {
    title: 'Runs',
    content: [heading('Runs'), table(['Run', 'Action', 'Status', 'Started by'], runs.map(runRow))],
  };
}
