import { dirname } from 'node:path';
import { listen } from '@/demo/kit/listen';
import { expect, test } from '../fixtures';
import { audit, fileOf, rolelens } from './command';
import { admin, clerk, depot, stateWith } from './depot';

const stale = { roles: ['clerk'], state: stateWith('0000expired00000') };

const CASES: [string, object, RegExp][] = [
  ['a plan with no pages', { pages: [] }, /plan\.json: pages: /],
  ['a misspelt field', { pages: [{ path: '/crates', tries: [] }] }, /pages\[0\]: .*"tries"/],
  [
    'a missing state file',
    { accounts: [{ roles: ['clerk'], storageState: 'gone.json' }] },
    /gone\.json: there is no such file/,
  ],
  [
    'a state file of another kind',
    { accounts: [{ roles: ['clerk'], state: { name: 'x' } }] },
    /not a Playwright storageState/,
  ],
  [
    'a role that the catalog lacks',
    { catalog: 'airflow', accounts: [{ ...clerk, roles: ['veiwer'] }] },
    /"veiwer".*viewer/,
  ],
  [
    'a catalog that binds no control',
    { catalog: 'airflow', profile: null, accounts: [{ ...clerk, roles: ['viewer'] }], pages: [{ path: '/welcome' }] },
    /binds no control/,
  ],
  [
    'a page that does not exist',
    { reference: admin, pages: [{ path: '/creates' }] },
    /\/creates answers 404 for the reference/,
  ],
  [
    'a selector that matches for nobody',
    { reference: admin, pages: [{ path: '/crates', try: [['#nothing']] }] },
    /#nothing on \/crates matches for neither/,
  ],
  [
    'a selector that is not valid',
    { pages: [{ path: '/crates', open: ['role=button[name='] }] },
    /role=button\[name= is not valid/,
  ],
  ['an account that is sent to sign in', { accounts: [stale] }, /account clerk \(account-0\.json\) is signed out/],
  [
    'a signed-out account on a public page',
    { accounts: [stale], pages: [{ path: '/welcome' }] },
    /signed out: every page offers to sign in/,
  ],
  [
    'a sign-in script that is missing',
    { accounts: [{ roles: ['clerk'], signIn: 'gone.mjs' }] },
    /sign-in script .*gone\.mjs: there is no such file/,
  ],
  ['a signed-out reference', { reference: { state: stale.state } }, /reference .* is signed out/],
];

for (const [name, change, cause] of CASES) {
  test(`${name} gives status 2, names the cause and writes no report`, async ({ serve }) => {
    const plan = { url: await serve(depot().listener), accounts: [clerk], pages: [{ path: '/crates' }] };
    expect(await audit({ ...plan, ...change })).toMatchObject({
      status: 2,
      stdout: '',
      lastError: expect.stringMatching(cause),
    });
  });
}

test('a sign-in script that fails names its step and the address', async ({ serve }) => {
  const url = await serve(depot().listener);
  const signIn = fileOf(
    'sign-in.mjs',
    `export default async ({ page, url }) => {
      await page.goto(new URL('/welcome', url).href);
      await page.locator('#nowhere').fill('hunter2', { timeout: 200 });
    };`,
  );
  const { status, stderr } = await audit({ url, accounts: [{ roles: ['clerk'], signIn }], pages: [{ path: '/' }] });
  expect(status).toBe(2);
  expect(stderr).toContain(`locator.fill, waiting for locator('#nowhere'). The browser was at ${url}/welcome`);
  expect(stderr).not.toContain('hunter2');
});

test('an app that is not running gives status 2', async () => {
  const stopped = await listen(0);
  await stopped.close();
  const { status, lastError } = await audit({ url: stopped.origin, accounts: [clerk], pages: [{ path: '/' }] });
  expect({ status, lastError }).toEqual({
    status: 2,
    lastError: `rolelens: Cannot load ${stopped.origin}/: net::ERR_CONNECTION_REFUSED`,
  });
});

test('a baseline or an output file that cannot be used is refused before anything is clicked', async ({ serve }) => {
  const { listener, writes } = depot();
  const plan = { url: await serve(listener), accounts: [clerk], pages: [{ path: '/crates', try: [['#star']] }] };
  const newer = fileOf('newer.json', { version: 2 });
  for (const [flags, cause] of [
    [['--baseline', newer], /newer\.json: version: 2 is newer/],
    [['--out', dirname(newer)], /Cannot write .*: it is a folder/],
  ]) {
    expect(await audit(plan, ...flags)).toMatchObject({ status: 2, lastError: expect.stringMatching(cause) });
  }
  expect(writes).toEqual([]);
});

test('a wrong command line gives status 2 and one line', async () => {
  const plan = fileOf('plan.yaml', 'url: [');
  for (const args of [
    ['audit'],
    ['audit', plan],
    ['audit', plan, '--format', 'pdf'],
    ['audti'],
    ['open', 'ftp://x'],
    ['login', 'http://127.0.0.1', '--out', 'x'],
  ]) {
    expect(await rolelens(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^rolelens: .+\n$/),
    });
  }
});
