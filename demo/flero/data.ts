import type { Account } from '../kit/product';
import { createRecords, type Records } from '../kit/records';
import type { Member } from './access';

type Table =
  | 'workflows'
  | 'executions'
  | 'approvals'
  | 'members'
  | 'credentials'
  | 'api-keys'
  | 'audit-log'
  | 'invoices'
  | 'workspaces';

export type FleroData = Record<Table, Records> & { memberOf: (name: string) => Member };

const ACTS_AS = new Map([
  ['Organization owner', 'Owner'],
  ['Organization admin', 'Admin'],
]);

export function fleroData(accounts: Account[]): FleroData {
  const members = createRecords(
    accounts.flatMap(({ user, roles }) => roles.flatMap(({ role, scope }) => (scope ? { name: user, role } : []))),
  );

  function memberOf(name: string): Member {
    const inOrganization = accounts.find(({ user }) => user === name)?.roles.find(({ scope }) => !scope)?.role;
    const role = inOrganization ? ACTS_AS.get(inOrganization) : members.rows.find((row) => row.name === name)?.role;
    return { name, role: String(role ?? ''), billing: inOrganization !== undefined };
  }

  return {
    members,
    memberOf,
    workflows: createRecords([
      { name: 'Lead routing', owner: 'editor', status: 'Active' },
      { name: 'Dashboard refresh', owner: 'admin', status: 'Active', viewersCanRun: true },
      { name: 'Renewal reminders', owner: 'owner', status: 'Draft' },
      { name: 'Weekly digest', owner: 'editor', status: 'Active', sharedWith: 'viewer', sharedAs: 'Edit' },
    ]),
    executions: createRecords([
      { name: 'Lead routing', status: 'Running' },
      { name: 'Dashboard refresh', status: 'Failed' },
    ]),
    approvals: createRecords([{ name: 'Discount above 20%', status: 'Waiting' }]),
    credentials: createRecords([
      { name: 'CRM', version: 1 },
      { name: 'Mail server', version: 3 },
    ]),
    'api-keys': createRecords([{ name: 'Reporting', scope: 'workflows:read' }]),
    'audit-log': createRecords([{ name: 'owner created the workspace' }]),
    invoices: createRecords([{ name: 'Enterprise plan, 1,240 executions' }]),
    workspaces: createRecords([{ name: 'Sales', status: 'Active' }]),
  };
}
