import { expect, test } from 'vitest';
import { verdictOf } from '@/shared/verdict/verdict';

const BACKENDS = ['allowed', 'refused', 'unknown'];

test.each([
  ['deny', 'offered', ['over-granted', 'exposed-control', 'exposed-control']],
  ['deny', 'disabled', ['backend-open', 'agrees', 'agrees']],
  ['deny', 'absent', ['backend-open', 'agrees', 'agrees']],
  ['deny', 'unknown', ['backend-open', 'agrees', 'unverified']],
  ['allow', 'offered', ['agrees', 'backend-refuses', 'agrees']],
  ['allow', 'disabled', ['missing-control', 'under-granted', 'missing-control']],
  ['allow', 'absent', ['missing-control', 'under-granted', 'missing-control']],
  ['allow', 'unknown', ['agrees', 'backend-refuses', 'unverified']],
  ['unknown', 'offered', ['agrees', 'exposed-control', 'unverified']],
  ['unknown', 'absent', ['needs-review', 'agrees', 'unverified']],
  ['unknown', 'unknown', ['unverified', 'unverified', 'unverified']],
  ['conditional', 'offered', ['agrees', 'needs-review', 'unverified']],
  ['conditional', 'disabled', ['needs-review', 'agrees', 'unverified']],
])('catalog %s and page %s give, by backend, %j', (catalog, ui, verdicts) => {
  expect(BACKENDS.map((backend) => verdictOf({ catalog, ui, backend }))).toEqual(verdicts);
});

test('disabling is a finding only where the binding insists on hiding', () => {
  expect(BACKENDS.map((backend) => verdictOf({ catalog: 'deny', ui: 'disabled', backend, mustHide: true }))).toEqual([
    'backend-open',
    'should-be-hidden',
    'should-be-hidden',
  ]);
  expect(verdictOf({ catalog: 'deny', ui: 'absent', backend: 'unknown', mustHide: true })).toBe('agrees');
});
