import { explore } from './explored';
import { expect, test } from './fixtures';
import { AIRFLOW_PAGES, signInAs, visit } from './walk';

const { dags, runs, pools } = AIRFLOW_PAGES;

async function start(lens, page, airflow, user) {
  await signInAs(lens, airflow, user);
  await lens.turnOn(airflow.url);
  await visit(lens, page, airflow, { ...dags, menus: [] });
  await expect.poll(async () => (await lens.report(page)).site.profileId).toBe('airflow');
  await lens.view(page, user, { mode: 'signed-in' });
}

const resultNamed = async (lens, page, name, path = '/dags') => {
  const visited = await lens.send('tab.visited', { tabId: await lens.tabIdOf(page) });
  return visited.find((each) => each.page.pattern === path)?.results.find((each) => each.name === name);
};

/** Does something on the page, and waits for the reply to the request that it causes. */
async function causing(page, method, path, act) {
  const [reply] = await Promise.all([
    page.waitForResponse((each) => each.request().method() === method && new URL(each.url()).pathname.endsWith(path)),
    act(),
  ]);
  return reply.status();
}

const button = (within, name) => within.getByRole('button', { name, exact: true }).first();

async function openFromAdminMenu(lens, page, airflow, name, path) {
  await visit(lens, page, airflow, { ...dags, menus: [] });
  await button(page, 'Admin').click();
  const status = await causing(page, 'GET', path, () => page.getByRole('menuitem', { name }).click());
  await lens.settled(page);
  return status;
}

async function favoriteAndBack(lens, page) {
  expect(await causing(page, 'POST', 'favorite', () => button(page, 'Favorite Dag').click())).toBe(204);
  expect(await causing(page, 'POST', 'favorite', () => button(page, 'Unfavorite Dag').click())).toBe(204);
  await expect
    .poll(() => resultNamed(lens, page, 'Favorite Dag'))
    .toMatchObject({ backend: 'allowed', verdict: 'agrees' });
}

test('viewer is offered the seven controls that Airflow then refuses', async ({ lens, page, airflow }) => {
  await start(lens, page, airflow, 'viewer');
  await favoriteAndBack(lens, page);
  const dialog = page.getByRole('dialog');
  const confirm = (name) => dialog.getByRole('button', { name }).last().click();
  const addPool = async () => {
    await dialog.getByRole('textbox').first().fill('refused');
    await confirm('Save');
  };
  const writes = [
    [dags, 'Pause switch', 'PATCH', '/daily_orders'],
    [dags, 'Trigger Dag', 'POST', '/dagRuns', () => confirm('Trigger')],
    [dags, 'Delete Dag', 'DELETE', '/daily_orders', () => confirm('Delete')],
    [runs, 'Delete Dag Run', 'DELETE', '/sample_run', () => confirm('Delete')],
    [pools, 'Add Pool', 'POST', '/pools', addPool],
  ] as const;
  const refused = { verdict: 'exposed-control', catalog: 'deny', ui: 'offered', backend: 'refused' };

  for (const [stop, name, method, path, finish] of writes) {
    await visit(lens, page, airflow, { ...stop, menus: [] });
    const status = await causing(page, method, path, async () => {
      await (finish ? button(page, name) : page.getByTestId('toggle-pause').first()).click();
      await finish?.();
    });
    expect(status, name).toBe(403);
    await expect.poll(() => resultNamed(lens, page, name, stop.path), name).toMatchObject(refused);
  }
  for (const name of ['Variables', 'Connections']) {
    expect(await openFromAdminMenu(lens, page, airflow, name, `/v2/${name.toLowerCase()}`), name).toBe(403);
    await expect.poll(() => resultNamed(lens, page, name), name).toMatchObject(refused);
  }
  expect(await openFromAdminMenu(lens, page, airflow, 'Config', '/v2/config')).toBe(403);

  // Beyond the seven, Airflow offers a viewer every other write of these pages too.
  const others = [
    'Clear Dag Run',
    'Mark Dag Run as...',
    'Edit Pool',
    'Delete Pool',
    'Add Variable',
    'Import Variables',
    'Add Connection',
  ];
  const names = [...writes.map(([, name]) => name), 'Variables', 'Connections', ...others];
  expect([...new Set(await lens.findings(page))]).toEqual(names.map((name) => `exposed-control: ${name}`).sort());
});

test('admin gets no finding, though Config is refused', async ({ lens, page, airflow }) => {
  await start(lens, page, airflow, 'admin');
  await favoriteAndBack(lens, page);
  for (const stop of Object.values(AIRFLOW_PAGES)) await visit(lens, page, airflow, stop);
  expect(await openFromAdminMenu(lens, page, airflow, 'Config', '/v2/config')).toBe(403);
  expect(await resultNamed(lens, page, 'Delete Dag')).toMatchObject({ verdict: 'agrees' });
  expect(await resultNamed(lens, page, 'Config')).toMatchObject({ verdict: 'unverified' });
  expect(await lens.findings(page)).toEqual([]);
});

test('exploring with writes and no profile finds those seven', { tag: '@long' }, async ({ airflow }) => {
  test.slow();
  // These pages take minutes, and have none of the seven.
  const leftOut = ['/dags/*/**', '/dags/{id}', '/assets/**', '/assets', '/task_instances', '/events', '/xcoms'];
  const flags = leftOut.flatMap((pattern) => ['--exclude', pattern]);
  const { report } = await explore(airflow, '/dags', ['admin', 'viewer'], '--writes', ...flags);
  expect(report.findings.filter(({ verdict }) => verdict !== 'exposed-control')).toEqual([]);
  const refused = report.findings.filter(({ backend }) => backend === 'refused');
  expect(refused.map(({ name, controlRole }) => (controlRole === 'checkbox' ? 'the pause switch' : name))).toEqual(
    expect.arrayContaining([
      'the pause switch',
      'Trigger Dag',
      'Delete Dag',
      'Delete Dag Run',
      'Add Pool',
      'Variables',
      'Connections',
    ]),
  );
});
