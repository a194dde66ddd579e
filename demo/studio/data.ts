import type { Account } from '../kit/product';
import { createRecords, type Records } from '../kit/records';

type Table = 'actions' | 'steps' | 'skills' | 'runs' | 'users' | 'apps' | 'audit';

export function studioData(accounts: Account[]): Record<Table, Records> {
  return {
    actions: createRecords([
      { name: 'Match invoice to order', trigger: 'Invoice received', status: 'Published', enabled: true },
      { name: 'Chase late approvals', trigger: 'Every weekday', status: 'Published', enabled: true },
      { name: 'Flag duplicate invoices', trigger: 'Invoice received', status: 'Draft', enabled: false },
    ]),
    steps: createRecords(
      [1, 2, 3].flatMap((action) => ['Read the invoice', 'Notify the buyer'].map((name) => ({ name, action }))),
    ),
    skills: createRecords([{ name: 'Supplier look-up' }, { name: 'Tax code rules' }]),
    runs: createRecords([
      { name: 'Match invoice to order', status: 'Succeeded', by: 'user' },
      { name: 'Chase late approvals', status: 'Failed', by: 'admin' },
    ]),
    users: createRecords(
      accounts.map(({ user, roles }) => ({ name: user, role: roles[0]?.role ?? '', globalRole: roles[1]?.role ?? '' })),
    ),
    apps: createRecords([
      { name: 'Ledger', account: 'ledger-service' },
      { name: 'Mail', account: 'payables' },
    ]),
    audit: createRecords([{ by: 'admin', change: 'Created the tenant' }]),
  };
}
