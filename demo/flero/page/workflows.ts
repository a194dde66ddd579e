import type { Row } from '../../kit/records';
import { button, toggle } from '../../page/controls';
import { ask, nameField } from '../../page/dialog';
import { h, type Child } from '../../page/dom';
import { heading, table, tag } from '../../page/layout';
import { perform, type Screen } from '../../page/router';
import { mayDelete, mayEdit, mayRun } from '../access';
import { greyed, hidden, me, mutate, query } from './session';

function workflowRow(workflow: Row): Child[] {
  const { id, name, owner, status, viewersCanRun, sharedWith, sharedAs } = workflow;
  const active = status === 'Active';
  return [
    String(name),
    h('span', { class: 'owner' }, String(owner)),
    [
      h('span', { class: 'tag viewers-can-run' }, viewersCanRun === true ? 'Viewers can run' : 'Viewers cannot run'),
      sharedWith !== undefined && h('span', { class: 'tag shared-with' }, `${sharedWith}: ${sharedAs}`),
    ],
    toggle(
      {
        ...greyed('setWorkflowStatus', 'Editor'),
        label: 'Active',
        run: () => perform(() => mutate('setWorkflowStatus', { id, status: active ? 'Draft' : 'Active' })),
      },
      active,
    ),
    [
      button({
        id: 'runWorkflow',
        allowed: mayRun(me, workflow),
        label: 'Run',
        run: () => perform(() => mutate('runWorkflow', { id }), 'Started.'),
      }),
      button({
        id: 'updateWorkflow',
        allowed: mayEdit(me, workflow),
        label: 'Edit',
        icon: 'edit',
        run: () =>
          ask('Edit workflow', 'Save', [nameField(name)], (values) => mutate('updateWorkflow', { ...values, id })),
      }),
      button({
        id: 'deleteWorkflow',
        allowed: mayDelete(me, workflow),
        label: 'Delete',
        icon: 'trash',
        run: () => ask(`Delete ${name}?`, 'Confirm', [], () => mutate('deleteWorkflow', { id })),
      }),
    ],
  ];
}

export async function workflowsScreen(): Promise<Screen> {
  const rows = (await query('workflows')).map(workflowRow);
  const tool = button({
    ...hidden('createWorkflow', 'Editor'),
    label: 'New workflow',
    primary: true,
    run: () =>
      ask('New workflow', 'Save', [nameField('Untitled workflow')], (values) => mutate('createWorkflow', values)),
  });
  return {
    title: 'Workflows',
    content: [heading('Workflows', tool), table(['Workflow', 'Owner', 'Sharing', 'Active'], rows)],
  };
}

export async function executionsScreen(): Promise<Screen> {
  const rows = (await query('executions')).map(({ id, name, status }) => {
    const [field, label] = status === 'Running' ? ['stopExecution', 'Stop'] : ['replayExecution', 'Replay'];
    return [
      `Execution ${id}`,
      String(name),
      tag(status),
      button({ ...greyed(field, 'Editor'), label, run: () => perform(() => mutate(field, { id })) }),
    ];
  });
  return { title: 'Executions', content: [heading('Executions'), table(['Execution', 'Workflow', 'Status'], rows)] };
}

export async function approvalsScreen(): Promise<Screen> {
  const decide = ({ id }: Row, label: string, status: string): Child =>
    button({
      ...greyed('decideApproval', 'Viewer'),
      label,
      run: () => perform(() => mutate('decideApproval', { id, status })),
    });
  const rows = (await query('approvals')).map((row) => [
    String(row.name),
    tag(row.status),
    [decide(row, 'Approve', 'Approved'), decide(row, 'Reject', 'Rejected')],
  ]);
  return { title: 'Approvals', content: [heading('Approvals'), table(['Approval', 'Status'], rows)] };
}
