import { expect, test } from 'vitest';
import { compareReports, withBaseline } from '@/shared/report/compare';
import { gridOf } from '@/shared/report/grid';
import { isOpen } from '@/shared/report/wording';
import { control, reportOf } from './samples';

const other = control({ name: 'Help', catalog: 'unknown', capability: null });

function groupOf(before, now) {
  const comparison = compareReports(reportOf([control(before)]), reportOf(now ? [control(now), other] : [other]));
  return Object.keys(comparison).filter((group) => comparison[group].length);
}

test('an id depends on the role and the control, and not on the host, the item or the verdict', () => {
  const { id } = control();
  expect(
    control({ pageUrl: 'http://staging.test/jobs?page=2', role: 'viewer', backend: 'allowed', rows: ['A'] }).id,
  ).toBe(id);
  for (const change of [{ role: 'Editor' }, { page: '/queues' }, { section: 'Drafts' }, { name: 'Edit' }]) {
    expect(control(change).id).not.toBe(id);
  }
});

test.each([
  ['is seen again', {}, { backend: 'refused' }, 'unchanged'],
  ['has become more severe', {}, { backend: 'allowed' }, 'added'],
  ['is now withheld', {}, { ui: 'disabled' }, 'fixed'],
  ['is gone from a page that was visited', {}, undefined, 'fixed'],
  ['is on a page that was not visited', { page: '/queues', pageUrl: 'http://app.test/queues' }, undefined, 'unchecked'],
  ['rested on a request that was not made again', { ui: 'absent', backend: 'allowed' }, { ui: 'absent' }, 'unchecked'],
  [
    'rested on a request that is now refused',
    { ui: 'absent', backend: 'allowed' },
    { ui: 'absent', backend: 'refused' },
    'fixed',
  ],
  [
    'had no catalog, and was not tried again',
    { catalog: 'unknown', backend: 'refused' },
    { catalog: 'unknown' },
    'unchecked',
  ],
])('a finding that %s', (_, before, now, group) => expect(groupOf(before, now)).toEqual([group]));

test("a baseline's findings do not fail, and keep the reason they were accepted for", () => {
  const accepted = { reason: 'Planned for May.', at: '2026-01-05' };
  const report = withBaseline(
    reportOf([control(), control({ name: 'Purge' })]),
    reportOf([{ ...control(), accepted }]),
  );
  expect(report.findings.filter(isOpen).map(({ name }) => name)).toEqual(['Purge']);
  expect(report.controls[0]).toMatchObject({ baseline: 'unchanged', accepted });
});

test("a grid's cell shows the worst verdict of its controls, and is unverified with none", () => {
  const report = reportOf([
    control({ name: 'Bin', ui: 'absent' }),
    control(),
    control({ role: 'Editor', capability: 'Edit jobs', catalog: 'allow' }),
    other,
  ]);
  expect(gridOf(report)).toEqual([
    { capability: 'Delete jobs', cells: ['disagrees', 'unverified'] },
    { capability: 'Edit jobs', cells: ['unverified', 'agrees'] },
  ]);
});
