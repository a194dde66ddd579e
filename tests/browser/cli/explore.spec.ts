import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, test } from '../fixtures';
import { audit, fileOf, rolelens } from './command';
import { stateWith } from './depot';

test.describe.configure({ mode: 'parallel', timeout: 300_000 });

const TABLE = `| Task | Clerk | Boss |
|---|---|---|
| View orders | Yes | Yes |
| Delete orders | No | Yes |
| Export orders | No | Yes |
| Approve orders | Yes | Yes |
| Archive orders | No | Yes |
| View payroll | No | Yes |
| View audit | No | Yes |`;

const send = (method, url) => `fetch('${url}', { method: '${method}' })`;

/** A shop with five faults, and with links and buttons that an exploration must leave alone. */
function shop() {
  const [changes, loads] = [[], []];
  let isBusy = true;
  const listener = (request, response) => {
    const user = /sid=(\w+)/.exec(request.headers.cookie ?? '')?.[1];
    const { url, method } = request;
    const page = (body, status = 200) =>
      response.writeHead(status, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title>
        <nav><a href="/orders">Orders</a> ${user === 'boss' ? '<a href="/payroll">Payroll</a> <a href="/audit">Audit</a>' : '<a href="/mine">Mine</a>'}
        <a href="/calendar/2026/1">Calendar</a> <a href="/private">Private</a> <a href="/logout">Sign out</a></nav><main>${body}</main>`);
    if (method !== 'GET' || /trash|logout/.test(url)) {
      changes.push(`${user} ${method} ${url}`);
      return response.writeHead(url.includes('approve') ? 403 : 200, { 'content-type': 'application/json' }).end('{}');
    }
    loads.push(`${user} ${url}`);
    if (url === '/login')
      return page('<h1>Sign in</h1><form><input name="user"><input type="password"><button>Sign in</button></form>');
    if (url === '/audit' && user !== 'boss') return response.writeHead(302, { location: '/login' }).end();
    if (url === '/payroll' && isBusy)
      return ((isBusy = false), response.writeHead(429, { 'retry-after': '1' }).end('Later'));
    if (url === '/payroll' || url === '/audit')
      return page(`<h1>${url.slice(1)}</h1><table><tr><th>Month<th>Sum<tr><td>March<td>12,400</table>`);
    if (url.startsWith('/calendar'))
      return page(`<h1>Calendar</h1><a href="/calendar/2026/${Number(url.split('/')[3]) + 1}">Later</a>`);
    if (url === '/ledger') return response.writeHead(200, { 'content-disposition': 'attachment' }).end('1,2');
    if (url !== '/orders') return page('<h1>Welcome</h1><a href="/ledger">Ledger</a>');
    page(`<h1>Orders</h1><a href="/orders/1/trash">Bin it</a>
      <button onclick="menu.hidden = false">Tools</button><div id="menu" role="menu" hidden><button role="menuitem">Export orders</button></div>
      <button onclick="${send('POST', '/api/orders/1/approve')}">Approve orders</button>
      <button onclick="${send('POST', '/api/users/2')}">Tidy</button>
      ${user === 'boss' ? `<button onclick="${send('POST', '/api/orders/1/archive')}">Archive orders</button>` : ''}
      <button onclick="sure.showModal()">Delete orders</button>
      <dialog id="sure"><h2>Sure?</h2><label>Type DELETE to confirm <input oninput="yes.disabled = value !== 'DELETE'"></label>
        <button onclick="sure.close()">Cancel</button><button id="yes" disabled onclick="${send('DELETE', '/api/orders/1')}; sure.close()">Yes</button></dialog>
      <script>${send('POST', '/api/visits')}</script>`);
  };
  return { listener, changes, loads };
}

async function explore(url, ...flags) {
  const accounts = [
    '--reference',
    fileOf('boss.json', stateWith('boss')),
    '--account',
    `Clerk=${fileOf('clerk.json', stateWith('clerk'))}`,
  ];
  const result = await rolelens(
    'explore',
    url,
    ...accounts,
    '--catalog',
    fileOf('roles.md', TABLE),
    '--format',
    'json',
    '--no-pictures',
    ...flags,
  );
  expect(result.status, result.stderr).toBeLessThan(2);
  return JSON.parse(result.stdout);
}
const findingsOf = ({ findings }) => [...new Set(findings.map(({ verdict, name }) => `${verdict}: ${name}`))].sort();

test('from an address alone it finds the faults that need no write, and changes nothing', async ({ serve }) => {
  const app = shop();
  const saved = test.info().outputPath('plans/found.json');
  fileOf('plans/keep.txt', '');
  const report = await explore(await serve(app.listener), '--exclude', '/private', '--save-plan', saved);
  expect(findingsOf(report)).toEqual([
    'backend-open: Payroll',
    'exposed-control: Delete orders',
    'exposed-control: Export orders',
  ]);
  expect(app.changes).toEqual([]);
  expect(app.loads).toContain('clerk /mine');
  expect(app.loads.filter((load) => /private|calendar\/2026\/[3-9]/.test(load))).toEqual([]);
  expect(report.notes).toContain('Skipped, since it is a file: /ledger.');
  expect(report.notes.join('\n')).toMatch(/signs out: .*logout[^]*may change data: .*trash/);

  const plan = JSON.parse(readFileSync(saved, 'utf8'));
  expect(plan).toMatchObject({ catalog: '../roles.md', pages: expect.arrayContaining([{ path: '/payroll' }]) });
  const again = await rolelens('audit', saved, '--format', 'json', '--no-pictures');
  expect(again.status, again.stderr).toBe(1);
  expect(findingsOf(JSON.parse(again.stdout))).toEqual(findingsOf(report));
});

test('with --writes only the role writes, deletes come last, and accounts are left alone', async ({ serve }) => {
  const app = shop();
  const report = await explore(await serve(app.listener), '--writes');
  expect(findingsOf(report)).toEqual([
    'backend-open: Archive orders',
    'backend-open: Payroll',
    'backend-refuses: Approve orders',
    'exposed-control: Export orders',
    'over-granted: Delete orders',
  ]);
  const changes = app.changes.filter((change) => change !== 'clerk POST /api/visits');
  expect(changes).toEqual([
    'clerk POST /api/orders/1/approve',
    'clerk POST /api/orders/1/archive',
    'clerk DELETE /api/orders/1',
  ]);
  expect(report.notes).toContain('Sent as Clerk: DELETE /api/orders/1, which gave 200.');
});

test('with --invite a role invites that address, and still removes no member', async ({ serve }) => {
  const changes = [];
  const url = await serve(async (request, response) => {
    const { url, method, headers } = request;
    if (method !== 'GET') {
      changes.push(`${/sid=(\w+)/.exec(headers.cookie)[1]} ${method} ${url} ${await text(request)}`);
      return response.writeHead(403).end();
    }
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><h1>Team</h1>
      <button onclick="${send('DELETE', '/api/members/2')}">Remove member</button>
      <button onclick="ask.showModal()">Invite member</button>
      <dialog id="ask"><h2>Invite member</h2><label>Address <input id="who"></label>
        <button onclick="fetch('/api/members', { method: 'POST', body: JSON.stringify({ who: who.value }) })">Send</button></dialog>`);
  });
  const table = ['--catalog', fileOf('team.md', `${TABLE}\n| Invite members | Yes | Yes |`)];
  const unasked = await explore(url, '--writes', ...table);
  expect(unasked.notes).toContain('Skipped, since it invites someone: “Invite member”.');
  expect(changes).toEqual([]);

  const report = await explore(url, '--writes', '--invite', 'new@example.test', ...table);
  expect(changes).toEqual(['clerk POST /api/members {"who":"new@example.test"}']);
  expect(findingsOf(report)).toEqual(['backend-refuses: Invite member']);
});

test('a dialog that two controls share is confirmed for each, and a role that may not delete goes first', async ({
  serve,
}) => {
  const items = new Set(['orders', 'notes']);
  const deleted = [];
  let loads = 0;
  const url = await serve(({ url, method, headers }, response) => {
    const [user, item] = [/sid=(\w+)/.exec(headers.cookie)[1], url.split('/')[2]];
    if (method === 'DELETE') {
      const wasThere = items.delete(item);
      if (wasThere) deleted.push(`${user} ${item}`);
      return response.writeHead(wasThere ? 200 : 404, { 'content-type': 'application/json' }).end('{}');
    }
    if (user === 'boss' && url === '/') loads++;
    const opener = (name) => `<button onclick="item = '${name}'; sure.showModal()">Delete ${name}</button>`;
    const help = (name) =>
      `<button onclick="${name}.showModal()">About ${name}</button><dialog id="${name}"><h2>${name}</h2><a href="#">More on ${name}</a></dialog>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><h1>Shop</h1>
      ${['prices', 'taxes', 'stock', 'returns', 'carriers', 'coupons'].map(help).join('')}
      ${['Due', 'Paid', 'Late'].map((state) => `<button onclick="history.pushState(0, '', '?state=${state}')">${state} ones</button>`).join('')}
      ${user === 'guest' ? '' : opener('notes') + opener('orders')}
      <dialog id="sure"><h2>Sure?</h2><button onclick="fetch('/api/' + item + '/1', { method: 'DELETE' })">Yes</button></dialog>`);
  });
  const table = '| Task | Clerk | Guest |\n|---|---|---|\n| Delete orders | Yes | No |\n| Delete notes | Yes | No |';
  const guest = ['--account', `Guest=${fileOf('guest.json', stateWith('guest'))}`];
  const report = await explore(url, '--writes', ...guest, '--catalog', fileOf('two.md', table));
  expect(deleted).toEqual(['guest notes', 'guest orders']);
  expect(findingsOf(report)).toEqual(['backend-open: Delete notes', 'backend-open: Delete orders']);
  // Neither the six other dialogs nor the three filters cost a load.
  expect(loads).toBeLessThanOrEqual(6);
});

test('it uses an unnamed, styled switch once, and types the word that a row’s dialog asks for', async ({ serve }) => {
  const changes = [];
  const url = await serve(({ url, method }, response) => {
    if (method !== 'GET') return (changes.push(`${method} ${url}`), response.writeHead(403).end());
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><h1>Orders</h1>
      <table><tr><td>Teapots<td><label style="position: relative">
        <input type="checkbox" onchange="${send('PATCH', '/api/orders/1')}"
          style="position: absolute; width: 1px; height: 1px; clip-path: inset(50%)"><span style="display: inline-block; width: 30px; height: 16px"></span></label>
      <td><button onclick="sure.showModal()">Delete orders</button></table>
      <dialog id="sure"><h2>Sure?</h2><label>Type DELETE to confirm <input oninput="yes.disabled = value !== 'DELETE'"></label>
        <button id="yes" disabled onclick="${send('DELETE', '/api/orders/1')}">Yes</button></dialog>`);
  });
  const report = await explore(url, '--writes');
  expect(changes).toEqual(['PATCH /api/orders/1', 'DELETE /api/orders/1']);
  expect(report.findings.filter(({ backend }) => backend === 'refused')).toHaveLength(2);
});

test('a plan explores within its budget, and says that it did not see everything', async ({ serve }) => {
  const app = shop();
  fileOf('roles.md', TABLE);
  const { report, stderr } = await audit(
    {
      url: await serve(app.listener),
      catalog: 'roles.md',
      reference: { state: stateWith('boss') },
      accounts: [{ roles: ['Clerk'], state: stateWith('clerk') }],
      explore: { pages: 2 },
    },
    '--no-pictures',
  );
  expect(report?.notes.join(), stderr).toContain('reached its budget');
  expect(new Set(app.loads.filter((load) => !load.includes('favicon')))).toEqual(
    new Set(['boss /', 'boss /orders', 'clerk /', 'clerk /orders']),
  );
});

test('an exploration that runs out of time lists the pages that it did not get to', async ({ serve }) => {
  const { report, stderr } = await audit(
    {
      url: await serve(shop().listener),
      reference: { state: stateWith('boss') },
      accounts: [{ roles: ['Clerk'], state: stateWith('clerk') }],
      pages: [{ path: '/orders' }, { path: '/mine' }],
      explore: { minutes: 0.001 },
    },
    '--no-pictures',
  );
  expect(report?.notes, stderr).toContain('Skipped, since it was not visited by every account in time: /mine, /.');
});

test('bad flags give status 2 and say what is wrong', async () => {
  const run = (...flags) => rolelens('explore', 'http://127.0.0.1:9', '--reference', 'a.json', ...flags);
  expect(await run('--account', 'Clerk')).toMatchObject({
    status: 2,
    lastError: expect.stringContaining('Viewer=viewer.json'),
  });
  expect(await run('--account', 'Clerk=b.json', '--pages', 'many')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('pages'),
  });
});

test('pages that are explored side by side keep their own writes, behind a greeting and on a hovered row too', async ({
  serve,
}) => {
  const things = ['orders', 'bills', 'notes', 'tasks'];
  const changes = [];
  const url = await serve(({ url, method, headers }, response) => {
    const [user, thing] = [/sid=(\w+)/.exec(headers.cookie)[1], url.split('/')[1] || 'orders'];
    if (method !== 'GET') {
      changes.push(`${user} ${url}`);
      return response.writeHead(thing === 'notes' ? 200 : 403, { 'content-type': 'application/json' }).end('{}');
    }
    const row = (name) => `<tr><td>${name}<td><span><button onclick="menu.hidden = false">Choices</button></span>`;
    const extras = {
      bills: `<button onclick="menu.hidden = false">Tools</button>
        <dialog id="tour"><h2>Welcome</h2><button>Take the tour</button></dialog><script>tour.showModal()</script>`,
      notes: `<button onclick="${send('POST', '/notes/share')}">Share notes</button>
        <div role="dialog" style="position: fixed; inset: 0; background: #fff"><h2>Tour</h2>
        <button>Next</button><button onclick="this.parentNode.remove()">Skip</button></div>`,
      tasks: `<button onclick="tips.hidden = false">Tips</button><p id="tips" hidden><button>Shortcuts</button></p>
        <style>td span { position: relative; left: -9999em } tr:hover span { position: static }</style>
        <table><tr><th>Name<th>Actions${['Ash', 'Birch'].map(row).join('')}</table>`,
    };
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title>
      <nav>${things.map((each) => `<a href="/${each}">${each}</a> `).join('')}</nav><main><h1>${thing}</h1>
      ${user === 'boss' ? `<button onclick="${send('POST', `/${thing}/archive`)}">Archive ${thing}</button>` : ''}
      ${extras[thing] ?? ''}<div id="menu" role="menu" hidden><button role="menuitem">Export ${thing}</button></div></main>`);
  });
  const rows = things.flatMap((thing) => [`Archive ${thing},no,yes`, `Export ${thing},no,yes`]);
  const table = fileOf('things.csv', ['Task,Clerk,Boss', ...rows].join('\n'));
  const report = await explore(`${url}/orders`, '--writes', '--catalog', table);
  expect(findingsOf(report)).toEqual([
    'backend-open: Archive notes',
    'exposed-control: Export bills',
    'exposed-control: Export tasks',
  ]);
  expect(changes.sort()).toEqual([...things.map((thing) => `clerk /${thing}/archive`), 'clerk /notes/share'].sort());
});

test('a button leads on to more pages, though the app sends a note of the visit as it does', async ({ serve }) => {
  const changes = [];
  const url = await serve(({ url, method }, response) => {
    if (method !== 'GET') changes.push(url);
    const enter = `history.pushState(null, '', '/orders'); ${send('PATCH', '/api/me/last-page')}`;
    const body =
      url === '/orders'
        ? '<h1>Orders</h1><button>Export orders</button>'
        : `<h1>You are signed in</h1><button onclick="${enter}">Continue</button>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title>${body}`);
  });
  const report = await explore(url);
  expect(findingsOf(report)).toEqual(['exposed-control: Export orders']);
  expect(changes).toEqual([]);
});

test('a row with no link is clicked, and the page that it opens is audited', async ({ serve }) => {
  const url = await serve(({ url }, response) => {
    const row = (name, id) => `<tr onclick="location.href = '/orders/${id}'"><td>${name}<td>12</tr>`;
    const body =
      url === '/orders/1'
        ? '<h1>Tea</h1><button>Archive order</button>'
        : `<h1>Orders</h1><table><tr><th>Order<th>Sum${row('Tea', 1)}${row('Coffee', 2)}</table><a href="/">Start</a>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title>${body}`);
  });
  expect(findingsOf(await explore(url))).toEqual(['exposed-control: Archive order']);
});

test('unnamed boxes and icons of a row are used, and what they send is listed by its operation', async ({ serve }) => {
  const mutate = (name) =>
    `fetch('/graphql', { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query: 'mutation ${name} { done }' }) })`;
  const box = (id) => `<input type="checkbox" id="${id}" onchange="bulk.hidden = false"><label for="${id}"></label>`;
  const drawn = (path, action) =>
    `<button onclick="${action}"><svg width="9" height="9"><path d="${path}"/></svg></button>`;
  const row = (
    name,
  ) => `<tr><td>${box(name)}<td>${name}<td>${drawn('M0 0L9 9L0 9Z', '')}${drawn('M9 0L0 9L9 9Z', mutate('ShipOrder'))}
    <button onclick="${mutate('CopyOrder')}"><kit-icon shape="copy left">&nbsp;</kit-icon></button>`;
  const refusal = '{"data":null,"errors":[{"message":"Forbidden","extensions":{"code":"FORBIDDEN"}}]}';
  const url = await serve(async (request, response) => {
    if (request.method === 'POST') {
      const reply = (await request.toArray()).join('').includes('CopyOrder') ? refusal : '{"data":{"done":true}}';
      return response.writeHead(200, { 'content-type': 'application/json' }).end(reply);
    }
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><h1>Orders</h1>
      <style>input { position: absolute; opacity: 0; margin: 0 } label { position: relative; display: block; width: 20px; height: 20px }</style>
      <table><thead><tr><th>${box('all')}<th>Order<th></thead>${row('Tea')}</table><button id="bulk" hidden>Export orders</button>`);
  });
  const report = await explore(url, '--writes');
  expect(findingsOf(report)).toEqual(['exposed-control: Export orders', 'exposed-control: copy']);
  expect(report.notes.filter((note) => note.startsWith('Sent'))).toEqual([
    'Sent as Clerk: POST /graphql (ShipOrder), which gave 200.',
    'Sent as Clerk: POST /graphql (CopyOrder), which gave 200 and was refused.',
  ]);
  expect(report.controls.map(({ name }) => name)).toContain('copy');
});

test('nothing counts as missing from a page that tried to sign out after a refusal', async ({ serve }) => {
  const sent = [];
  const url = await serve(({ url, headers }, response) => {
    sent.push(url);
    if (url === '/api/tips') return response.writeHead(headers.cookie.includes('boss') ? 200 : 403).end();
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><h1>Orders</h1>
      <p>Tea and coffee</p><button>Help</button><button id="approve">Approve orders</button>
      <script>fetch('/api/tips').then(({ ok }) => ok || (approve.remove(), ${send('POST', '/api/logout')}))</script>`);
  });
  const report = await explore(url);
  expect(report.controls.find(({ name }) => name === 'Approve orders').ui).toBe('unknown');
  expect(sent).not.toContain('/api/logout');
});

test('a bulk command that stays disabled is missing only for a role that could select a row', async ({ serve }) => {
  const url = await serve(({ url, headers }, response) => {
    const isBoss = headers.cookie?.includes('boss');
    const box = `<input type="checkbox" ${isBoss || url === '/' ? '' : 'disabled'} onchange="bulk.disabled = ${!isBoss}">`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><h1>Orders</h1>
      <a href="/locked">Locked</a><table><tr><td>${box}<td>Tea</table><button id="bulk" disabled>Approve orders</button>`);
  });
  const { findings } = await explore(url);
  expect(findings.map(({ verdict, page }) => `${verdict} on ${page}`)).toEqual(['missing-control on /']);
});

test('a POST that a page needs as it loads is named, and passes once the user allows it', async ({ serve }) => {
  const posts = new Set();
  const url = await serve(({ method, url: path }, response) => {
    if (method === 'POST') return (posts.add(path), response.end());
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Shop</title><main></main>
      <script>
        const post = (path) => fetch(path, { method: 'POST' });
        post('/api/visits');
        Promise.all([post('/admin/renew-token'), post('/api/start')]).then(
          () => '<h1>Orders</h1><button>Export orders</button>',
          () => '<h1>Sign in</h1><form><input name="user"><input type="password"><button>Sign in</button></form>',
        ).then((html) => (document.querySelector('main').innerHTML = html));
      </script>`);
  });
  await expect(explore(url)).rejects.toThrow(
    /is signed out: .* RoleLens stopped POST \/api\/visits, POST \/api\/start\. .*--allow-post/,
  );
  const report = await explore(url, '--allow-post', '/api/start');
  expect(findingsOf(report)).toEqual(['exposed-control: Export orders']);
  expect(report.notes).toContainEqual(expect.stringMatching(/^Skipped, .* as it loads .*: POST \/api\/visits\.$/));
  expect(posts).toEqual(new Set(['/admin/renew-token', '/api/start']));
});
