import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { node, readJson, setUp } from './set-up.mjs';

// A skipped test counts as failed, so that none is left out silently.

function vitest(file) {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`];
  const status = node(['node_modules/vitest/vitest.mjs', 'run', ...reporters]);
  const { numPassedTests = 0, numTotalTests = 0 } = existsSync(file) ? readJson(file) : {};
  return { status, passed: numPassedTests, failed: numTotalTests - numPassedTests };
}

const playwright = (project, filters) => (file) => {
  const args = ['node_modules/@playwright/test/cli.js', 'test', `--project=${project}`, '--reporter=list,json'];
  const status = node([...args, ...filters], { PLAYWRIGHT_JSON_OUTPUT_FILE: file });
  const { expected = 0, unexpected = 0, flaky = 0, skipped = 0 } = existsSync(file) ? readJson(file).stats : {};
  return { status, passed: expected, failed: unexpected + flaky + skipped };
};

setUp();
const [suite, ...filters] = process.argv.slice(2);
const runners = suite === 'apps' ? [playwright('apps', filters)] : [vitest, playwright('browser', [])];
const folder = mkdtempSync(join(tmpdir(), 'rolelens-tests-'));
const total = { passed: 0, failed: 0 };
for (const [at, runner] of runners.entries()) {
  const { status, passed, failed } = runner(join(folder, `${at}.json`));
  total.passed += passed;
  // A runner can fail with no failed test, as when a file does not load.
  total.failed += status === 0 ? failed : Math.max(failed, 1);
}
rmSync(folder, { recursive: true });
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed ? 1 : 0;
