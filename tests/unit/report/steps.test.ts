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
