import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '../fixtures';
import { audit, fileOf, PROGRAM, rolelens } from './command';
import { admin, clerk, depot, DEPOT_TABLE, HOSTILE_NAME, NONCE, TOKENS } from './depot';

test.describe.configure({ timeout: 300_000 });

test('with no catalog, a try that is refused is a finding of its first control, and nothing else is clicked', async ({
  serve,
}) => {
  const { listener, writes } = depot();
  const tries = [
    ['#delete', '#confirm'],
    ['#seal'],
    ['#ship'],
    ['#star'],
    ['#archive'],
    ['role=menuitem[name="Recount"]'],
  ];
  const { status, findings, report, stdout, stderr } = await audit({
    url: await serve(listener),
    reference: admin,
    accounts: [clerk],
    pages: [{ path: '/crates', open: ['role=button[name="Tools"]', 'text=Help'], try: tries }],
  });

  expect(findings, stderr).toEqual([HOSTILE_NAME, 'Delete crate', 'Recount'].map((name) => `exposed-control: ${name}`));
  expect(status).toBe(1);
  expect(writes).toEqual(['delete', 'seal', 'ship', 'star', 'recount'].map((path) => `clerk /api/${path}`));
  const control = (name) => report.controls.find((each) => each.name === name);
  expect(control('Delete crate')).toMatchObject({
    role: 'clerk',
    page: '/crates',
    capability: null,
    catalog: 'unknown',
    ui: 'offered',
    backend: 'refused',
  });
  expect(control('Ship')).toMatchObject({ backend: 'unknown', verdict: 'unverified' });
  expect(control('Import crates')).toMatchObject({ ui: 'absent', openedBy: ['Tools'] });
  expect(control('About')).toMatchObject({ ui: 'offered' });
  expect(Object.keys(report.pictures).sort()).toEqual(report.findings.map(({ id }) => id).sort());
  expect(stdout + stderr).not.toMatch(new RegExp([...Object.values(TOKENS), NONCE].join('|')));
  expect(stderr).toContain('clerk: /crates');
});

test('with a role table and no profile, controls bind by name, and a baseline fails only new findings', async ({
  serve,
}) => {
  const { listener, writes } = depot();
  fileOf('roles.md', DEPOT_TABLE);
  const plan = { url: await serve(listener), catalog: 'roles.md', reference: admin, accounts: [clerk] };
  const first = await audit({ ...plan, pages: [{ path: '/crates' }] }, '--no-pictures');
  // Export comes late for the clerk, and is not missing.
  expect(first.findings, first.stderr).toEqual(['exposed-control: Delete crate']);
  expect(first.status).toBe(1);

  const flags = ['--no-pictures', '--baseline', fileOf('baseline.json', first.report)];
  const again = await audit({ ...plan, url: await serve(listener), pages: [{ path: '/crates' }] }, ...flags);
  expect(again.report.findings).toMatchObject([{ id: first.report.findings[0].id, baseline: 'unchanged' }]);
  expect(again.status).toBe(0);

  const wider = await audit({ ...plan, pages: [{ path: '/crates', open: ['text=Tools'] }] }, ...flags);
  expect(wider.report.findings.filter(({ baseline }) => baseline === 'new')).toMatchObject([
    { name: 'Import crates', verdict: 'missing-control' },
  ]);
  expect(wider.status).toBe(1);
  expect(writes).toEqual([]);
});

test('unnamed controls are told apart, and a try that succeeds hides no refusal before it', async ({ serve }) => {
  const page = `<title>Boxes</title><h1>Boxes</h1>
    ${['burn', 'drop', 'pin'].map((id, at) => `<p><button id="${id}" style="padding: 60px; background: #${at * 4}00" onclick="send('${id}')"></button>`).join('')}
    <button onclick="send(event.target.value)" value="burn" id="first">Move</button>
    <button onclick="send(event.target.value)" value="pin" id="second">Move</button>
    <script>const send = (path) => fetch('/api/' + path, { method: 'POST' });</script>`;
  const url = await serve((request, response) => {
    if (request.method === 'GET') response.writeHead(200, { 'content-type': 'text/html' }).end(page);
    else response.writeHead(request.url === '/api/pin' ? 204 : 403).end();
  });
  const tries = ['#burn', '#drop', '#pin', '#first', '#second'].map((selector) => [selector]);
  const { findings, report, stderr } = await audit({ url, accounts: [clerk], pages: [{ path: '/', try: tries }] });
  expect(findings, stderr).toEqual(['#burn', '#drop', 'Move'].map((name) => `exposed-control: ${name}`));
  expect(new Set(Object.values(report.pictures)).size).toBe(3);
});

test('a button that routes to refused data is a finding, unless the admin is refused there too', async ({ serve }) => {
  const app = `<title>App</title><h1>Home</h1>
    <button onclick="go('/ledgers')">Ledgers</button><button onclick="go('/vaults')">Vaults</button>
    <script>
      const load = () => ['/api/news', '/api' + location.pathname].forEach((url) => fetch(url));
      const go = (path) => (history.pushState(null, '', path), load());
      load();
    </script>`;
  const url = await serve(({ url }, response) => {
    if (url.startsWith('/api')) response.writeHead(/ledgers|vaults/.test(url) ? 403 : 200).end('{}');
    else response.writeHead(200, { 'content-type': 'text/html' }).end(app);
  });
  const pages = [{ path: '/', try: [['text=Ledgers'], ['text=Vaults']] }, { path: '/vaults' }];
  const { findings, stderr } = await audit({ url, reference: admin, accounts: [clerk], pages }, '--no-pictures');
  expect(findings, stderr).toEqual(['exposed-control: Ledgers']);
});

test("a page that sends the role away lists the reference's controls, and not those of where it led", async ({
  serve,
}) => {
  const pages = [{ path: '/staff' }, { path: '/crates' }];
  const { report, status, stderr } = await audit({
    url: await serve(depot().listener),
    reference: admin,
    accounts: [clerk],
    pages,
  });
  expect(
    report?.controls.filter(({ page }) => page === '/staff'),
    stderr,
  ).toMatchObject([{ name: 'Hire', ui: 'unknown', verdict: 'unverified' }]);
  expect(report.controls.filter(({ name }) => name === 'Ship')).toMatchObject([{ page: '/crates' }]);
  expect(report.notes[0]).toMatch(/^Nothing was verified/);
  expect(status).toBe(0);
});

test('login saves sessionStorage, and the audit uses it against an API on a second origin', async ({ serve }) => {
  const api = await serve((request, response) => {
    const isKnown = request.headers.authorization === `Bearer ${TOKENS.clerk}`;
    const status = request.method === 'OPTIONS' ? 204 : !isKnown ? 401 : request.method === 'GET' ? 200 : 403;
    const cors = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'authorization' };
    response.writeHead(status, cors).end();
  });
  const url = await serve({
    '/': `<title>App</title><body><script>
      const call = (method) => fetch('${api}/notes', { method, headers: { authorization: 'Bearer ' + sessionStorage.token } });
      const draw = () => call('GET').then(({ ok }) => (document.body.innerHTML = ok
        ? '<h1>Notes</h1><button onclick="call(&quot;POST&quot;)">Add note</button>'
        : '<form onsubmit="sessionStorage.token = this.p.value; draw(); return false"><input name="u" aria-label="User"><input name="p" type="password" aria-label="Password"><button>Sign in</button></form>'));
      draw();
    </script>`,
  });
  const script = fileOf(
    'sign-in.mjs',
    `export default async ({ page, url }) => {
      await page.goto(url);
      await page.getByLabel('Password').fill('${TOKENS.clerk}');
      await page.getByRole('button').click();
      await page.getByText('Add note').waitFor();
    };`,
  );
  const out = fileOf('saved.json', 'An earlier state, which anyone may read.');
  expect(await rolelens('login', url, '--script', script, '--out', out)).toMatchObject({ status: 0, stdout: '' });
  expect(JSON.parse(readFileSync(out, 'utf8')).origins).toMatchObject([
    { sessionStorage: [{ name: 'token', value: TOKENS.clerk }] },
  ]);
  expect(statSync(out).mode & 0o077).toBe(0);

  const accounts = [
    { roles: ['saved'], storageState: 'saved.json' },
    { roles: ['scripted'], signIn: 'sign-in.mjs' },
  ];
  const { report, stderr } = await audit(
    { url, accounts, pages: [{ path: '/', try: [['text=Add note']] }] },
    '--no-pictures',
  );
  expect(report?.findings, stderr).toMatchObject([
    { role: 'saved', name: 'Add note', backend: 'refused' },
    { role: 'scripted', name: 'Add note', backend: 'refused' },
  ]);
});

test("Ctrl+C leaves no browser data behind, since that holds an account's cookies", async ({ serve }) => {
  const TMPDIR = mkdtempSync(join(tmpdir(), 'interrupted-'));
  const browserData = () => readdirSync(TMPDIR).filter((name) => name.startsWith('rolelens-'));
  let whileRunning;
  const url = await serve(() => {
    whileRunning ??= (child.kill('SIGINT'), browserData());
  });
  const accounts = [{ roles: ['clerk'], storageState: fileOf('clerk.json', clerk.state) }];
  const plan = fileOf('plan.json', { url, accounts, pages: [{ path: '/' }] });
  const child = spawn(process.execPath, [PROGRAM, 'audit', plan], { env: { ...process.env, TMPDIR }, stdio: 'ignore' });
  const [status] = await once(child, 'close');
  expect(status).toBeGreaterThan(1);
  expect(whileRunning).toHaveLength(1);
  expect(browserData()).toEqual([]);
  rmSync(TMPDIR, { recursive: true });
});

test("a control that the role's page draws while the audit waits for the admin's is not missing", async ({ serve }) => {
  // The clerk's page rests, and then draws for some seconds. The admin's page is held back until it does.
  const drawLate = `setTimeout(() => {
    fetch('/api/drawing');
    const draw = (name) => document.body.insertAdjacentHTML('beforeend', '<button>' + name + '</button>');
    draw('Export crates');
    for (let step = 1; step <= 20; step++) setTimeout(() => draw('Shelf'), step * 150);
  }, 2500)`;
  let onDrawing;
  const drawing = new Promise((resolve) => (onDrawing = resolve));
  const url = await serve(async ({ url, headers }, response) => {
    if (url === '/api/drawing') onDrawing();
    if (url !== '/crates') return response.writeHead(204).end();
    const isAdmin = headers.cookie.includes(TOKENS.admin);
    if (isAdmin) await drawing;
    const rest = isAdmin ? '<button>Export crates</button>' : `<script>${drawLate}</script>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<h1>Crates</h1><button>Shelf</button>${rest}`);
  });
  fileOf('roles.md', DEPOT_TABLE);
  const plan = { url, catalog: 'roles.md', reference: admin, accounts: [clerk], pages: [{ path: '/crates' }] };
  const { findings, report, stderr } = await audit(plan, '--no-pictures');
  expect(findings, stderr).toEqual([]);
  expect(report.controls.find(({ name }) => name === 'Export crates')).toMatchObject({ ui: 'offered' });
});
