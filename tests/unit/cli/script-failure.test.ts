import { expect, test } from 'vitest';
import { scriptFailure } from '@/entrypoints/cli/script-failure';

test("a script's failure names the step and the address, and nothing that was typed", () => {
  const log = ['Call log:', "\u001b[2m  - waiting for getByLabel('Password')\u001b[22m", '  - fill("SECRET")'];
  const error = new Error(['locator.fill: Timeout 30000ms exceeded.', ...log].join('\n'));
  expect(scriptFailure(error, 'http://app.test/login?token=SECRET')).toBe(
    "Timeout 30000ms exceeded. The step was locator.fill, waiting for getByLabel('Password'). " +
      'The browser was at http://app.test/login?token=REDACTED',
  );
});

test("a script's own error is given as it is", () =>
  expect(scriptFailure(new Error('No password is set'), 'about:blank')).toBe('No password is set.'));
