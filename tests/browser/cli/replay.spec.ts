import { expect, test } from '../fixtures';
import { audit, fileOf } from './command';
import { stateWith } from './depot';
import { office, OFFICE_PAGES, OFFICE_TABLE, TOKENS } from './office';

test.describe.configure({ mode: 'parallel' });

async function auditOffice(url) {
  fileOf('roles.md', OFFICE_TABLE);
  const stateOf = (token) => ({
    ...stateWith(`page-${token}`),
    origins: [{ origin: url, localStorage: [{ name: 'token', value: token }] }],
  });
  const result = await audit(
    {
      url,
      catalog: 'roles.md',
      reference: { state: stateOf(TOKENS.boss) },
      accounts: [{ roles: ['Clerk'], state: stateOf(TOKENS.clerk) }],
      pages: OFFICE_PAGES.map((path) => ({ path })),
    },
    '--no-pictures',
  );
  expect(result.status, result.stderr).toBeLessThan(2);
  return result;
}

test('replayed reads show a page that only the browser guards, a hidden column and another user’s item', async ({
  serve,
}) => {
  const app = office({ isFaulty: true });
  const { findings, report, stdout } = await auditOffice(await serve(app.listener));
  expect([...new Set(findings)]).toEqual([
    'backend-open: Invoices of others',
    'backend-open: Margin',
    'backend-open: Payroll',
    'backend-open: Salary',
  ]);
  expect(report.findings.find(({ name }) => name === 'Payroll').steps.join()).toMatch(/Send GET \S+\/api\/payroll/);
  expect(stdout).not.toMatch(/91.?000|12.?400|digests/);
  expect(app.requests).toContain('clerk GET /api/payroll');
  expect(app.requests.filter((line) => !line.includes(' GET ') && !line.startsWith('boss'))).toEqual([]);
});

test('public data, filtered lists and the role’s own items give no finding', async ({ serve }) => {
  const app = office({ isFaulty: false });
  const { report } = await auditOffice(await serve(app.listener));
  expect(app.requests).toEqual(expect.arrayContaining(['clerk GET /api/payroll', 'clerk GET /api/currencies']));
  expect(report.controls.filter(({ verdict }) => !['agrees', 'unverified'].includes(verdict))).toEqual([]);
});
