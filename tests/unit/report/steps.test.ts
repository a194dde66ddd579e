import { expect, test } from 'vitest';
import { control, evidence } from './samples';

const check = evidence({ capability: 'delete-jobs' }, { method: 'GET', url: 'http://app.test/api/me', status: 200 });
const backendStep = (...entries) => control({ backend: 'refused', evidence: entries }).steps[3];

test("a step does not say that using a control sends the page's own check", () => {
  expect(backendStep(check)).toBe(
    "Read the reply to the page's own GET http://app.test/api/me. It says that this is refused.",
  );
});

test('a step names the real request where there is one', () => {
  expect(backendStep(check, evidence())).toMatch(/^Use it.* DELETE http:\/\/app\.test\/api\/jobs\/7.*403/);
});

const get = (path, status = 200) => ({ method: 'GET', url: `http://app.test${path}`, status });
const openStep = (...entries) => control({ ui: 'absent', backend: 'allowed', evidence: entries }).steps[3];

test('the step for an open page is to open it, and names its data requests', () => {
  const data = [
    { ...get('/api/me?token=SECRET'), class: 'allowed' },
    { ...get('/api/queue', 403), class: 'refused' },
    { ...get('/api/audit'), class: 'allowed' },
  ];
  const load = evidence(
    { class: 'allowed', reason: "It has the admin's content.", pageLoad: true, data },
    get('/audit'),
  );
  expect(openStep(load)).toBe(
    "Open http://app.test/audit as that account. It has the admin's content. Look for these among its requests: " +
      'GET http://app.test/api/audit (status 200), GET http://app.test/api/me?token=REDACTED (status 200).',
  );
});

test("where a page's data request decides, the step opens that page", () => {
  const read = evidence({ class: 'allowed', pageUrl: 'http://app.test/audit' }, get('/api/audit'));
  expect(openStep(read, evidence({ class: 'inconclusive', pageLoad: true }, get('/audit')))).toBe(
    'Open http://app.test/audit as that account. The page sends GET http://app.test/api/audit, which is allowed (status 200).',
  );
});
