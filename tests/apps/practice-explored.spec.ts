import { request } from '@playwright/test';
import { audit, fileOf } from '../browser/cli/command';
import { signIn } from '../browser/practice';
import { EXPECTED } from '../browser/products/planted';
import { expect, test } from './fixtures';

test.describe.configure({ mode: 'parallel', timeout: 1_800_000 });

async function stateOf(product, user) {
  const client = await request.newContext();
  await signIn({ request: client }, product, user);
  const state = await client.storageState();
  await client.dispose();
  return state;
}

/** Explores with writes, as each account that a fault was planted for. Gives the names of the controls with a finding. */
async function explore(product) {
  const accounts = product.accounts.filter(({ user }) => product.faults.some((fault) => fault.user === user));
  const { report, stderr } = await audit(
    {
      url: product.url,
      catalog: product.id,
      explore: { writes: true, invite: 'newcomer@example.test' },
      reference: { state: await stateOf(product, product.admin) },
      accounts: await Promise.all(
        accounts.map(async ({ user, roles }) => ({
          roles: roles.map(({ role, scope }) => (scope ? `${role}@${scope}` : role)),
          state: await stateOf(product, user),
        })),
      ),
    },
    '--no-pictures',
  );
  fileOf('log.txt', stderr);
  expect(report, stderr).toBeDefined();
  fileOf('report.json', report);
  expect(
    product.requests.filter(({ user, method }) => user === product.admin && /PUT|PATCH|DELETE/.test(method)),
  ).toEqual([]);
  return [...new Set(report.findings.map(({ name }) => name))].sort();
}

for (const [id, planted] of Object.entries(EXPECTED)) {
  test(`${id}: exploring finds each planted fault`, { tag: '@long' }, async ({ practice }) => {
    practice.setFaults(true);
    const names = Object.values(planted).flatMap(([finding]) => finding?.replace(/.*: /, '') ?? 'Delete');
    expect(await explore(practice.products[id])).toEqual([...new Set(names)].sort());
  });

  test(`${id}: exploring finds nothing with the faults off`, { tag: '@long' }, async ({ practice }) => {
    expect(await explore(practice.products[id])).toEqual([]);
  });
}
