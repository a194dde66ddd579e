import { expect, it, vi } from 'vitest';
import { createHarmGuard } from '@/shared/explore/harm-guard';
import { sentLine } from '@/shared/explore/notes';
import { writeAsRoles } from '@/shared/explore/write-round';

vi.mock('@/shared/explore/visit/load-page', () => ({ recover: async () => ({}) }));
vi.mock('@/shared/explore/visit/signed-in', () => ({ assertLooksSignedIn: () => {} }));

const account = { label: 'Clerk' };

it('lists the pages whose writes the time did not reach, whether the role has the control or not', async () => {
  const control = { key: 'button|ship', name: 'Ship', role: 'button', instances: [] };
  const pageAt = (path, more) => ({ path, url: `http://shop.test${path}`, isFound: true, ...more });
  const pages = [
    pageAt('/orders', { tries: [{ control, steps: ['text=Ship'] }] }),
    pageAt('/stock', { writes: [{ control: { ...control, key: 'button|count', name: 'Count' }, write: {} }] }),
    pageAt('/help'),
  ];
  const scans = pages.map((planned) => ({ planned, records: [{ controls: [control] }] }));
  const observed = { account, scans, attempts: [], entries: [] };
  const audit = { plan: { pages }, deadline: 1, sessions: { with: (_account, work) => work({}) } };
  const skipped = new Set();
  const skip = (what, why) => skipped.add(`${what} ${why}`);
  await writeAsRoles(audit, pages, [observed, observed], { guard: createHarmGuard({}), skip });
  expect([...skipped]).toEqual([
    '/orders had writes that not every role could try in time',
    '/stock had writes that not every role could try in time',
  ]);
});

it.each([
  [302, ['refused'], ', which gave 302 and was refused.'],
  [200, ['refused', 'allowed'], ', which gave 200.'],
  [200, [], ', which gave 200.'],
  [403, ['refused'], ', which gave 403.'],
])('words a write with the status %s and the outcomes %j', (status, outcomes, ending) => {
  const request = { method: 'POST', url: 'http://shop.test/orders/7/ship', status };
  const entries = outcomes.map((outcome) => ({ kind: 'operation', request, class: outcome }));
  expect(sentLine({ ...request, account }, [{ account, entries }])).toBe(`Sent as Clerk: POST /orders/7/ship${ending}`);
});
