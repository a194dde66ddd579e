import { WebSocketServer } from 'ws';
import { bannerOf } from '../fixtures';
import { bundled, expect, heldOn, html, identity, test } from './shop';

// Each test is a way to write as the admin, and asserts on what reached the server.

const profile = {
  identity,
  bindings: [
    { id: 'delete', requires: { allOf: ['Delete orders'] }, requests: [{ method: 'GET', url: '/orders/{id}/gone' }] },
  ],
};
const click = (page, name, options = {}) => page.getByRole('button', { name, exact: true }).click(options);
const post = (url, body = '{}') => `fetch('${url}', { method: 'POST', body: JSON.stringify(${body}) }).catch(() => {})`;
const blockedOn = (page) => page.getByRole('status', { name: /^Blocked/ });

test('what was declined stays declined when ky and axios-retry try again, after Exit too', async ({ shop, page }) => {
  const script = await bundled(`
    import ky from 'ky';
    import axios from 'axios';
    import axiosRetry from 'axios-retry';
    axiosRetry(axios, { retries: 3, retryDelay: () => 1200 });
    window.ended = [];
    const note = (name, sending) => sending.then(() => ended.push(name + ' sent'), () => ended.push(name + ' failed'));
    window.byKy = () => note('ky', ky.put('/api/ky', { json: { a: 1 }, timeout: false, retry: { limit: 3, delay: () => 1200 } }));
    window.byAxios = () => note('axios', axios.put('/api/axios', { a: 1 }, { headers: { 'x-kept': 'yes' } }));`);
  const app = await shop(
    {
      '/': '<button onclick="byKy()">Ky</button><button onclick="byAxios()">Axios</button><script src="/app.js"></script>',
      '/app.js': script,
      '/api/axios': ({ request }) => [request.headers['x-kept'] ? 200 : 400],
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  const ended = () => page.evaluate(() => window.ended.splice(0));
  for (const name of ['Ky', 'Axios']) {
    await click(page, name);
    await click(page, 'Send as admin');
    await expect.poll(ended).toEqual([`${name.toLowerCase()} sent`]);
  }
  expect(app.bodies).toEqual(['{"a":1}', '{"a":1}']);
  app.calls.length = 0;

  await click(page, 'Ky');
  await click(page, 'Don’t send');
  await click(page, 'Axios');
  await expect(heldOn(page)).toContainText('/api/axios');
  await bannerOf(page).getByRole('button', { name: 'Exit' }).click();
  await expect.poll(() => page.evaluate(() => window.ended.toSorted())).toEqual(['axios failed', 'ky failed']);
  expect(app.writes()).toEqual([]);
  await expect(bannerOf(page).getByRole('button', { name: 'Reload' })).toBeVisible();
  await page.screenshot({ path: test.info().outputPath('after-exit.png') });

  await click(page, 'Ky');
  await expect.poll(app.writes).toEqual(['PUT /api/ky']);
});

test('"always send" covers one operation of a shared endpoint, lasts over a reload and can be revoked', async ({
  shop,
  page,
}) => {
  const call = (method) => post('/api/rpc', `{ method: '${method}' }`);
  const app = await shop(
    {
      '/': `<button onclick="${call('prices')}">Prices</button><button onclick="${call('tidy')}">Tidy</button>
        <script>for (const _ of [1, 2, 3]) ${call('start')}</script>`,
    },
    profile,
  );
  const methods = () => app.bodies.map((body) => JSON.parse(body).method).filter((method) => method !== 'start');
  await app.open(page, 'admin', 'Clerk');
  expect(app.writes()).toHaveLength(3);
  await click(page, 'Prices');
  await click(page, 'It only reads: always send');
  await expect.poll(methods).toEqual(['prices']);
  await page.reload();
  await app.rest(page);
  await click(page, 'Prices');
  await expect.poll(methods).toEqual(['prices', 'prices']);
  await click(page, 'Tidy');
  await expect(heldOn(page)).toContainText('Send “tidy” to /api/rpc');
  await page.screenshot({ path: test.info().outputPath('always.png') });
  await click(page, 'Don’t send');
  await click(page, 'Revoke');
  await expect(page.getByText('Always allowed')).toBeHidden();
  await click(page, 'Prices');
  await click(page, 'Don’t send');
  expect(methods()).toEqual(['prices', 'prices']);
});

test('a write is held however late it comes, and from whichever frame', async ({ shop, page }) => {
  const app = await shop(
    {
      '/': `<textarea aria-label="Note" oninput="setTimeout(() => fetch('/api/notes/4', { method: 'PUT' }), 3500)"></textarea>
        <button onclick="frames[0].postMessage('save')">Save</button><iframe hidden src="/editor"></iframe>`,
      '/editor': `<script>onmessage = () => fetch('/api/users/7', { method: 'DELETE' })</script>`,
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  await page.getByLabel('Note').fill('Fragile');
  await expect(heldOn(page)).toContainText('Change note 4');
  await click(page, 'Don’t send');
  await click(page, 'Save');
  await expect(heldOn(page)).toContainText('Delete user 7');
  expect(app.writes()).toEqual([]);
  await click(page, 'Send as admin');
  await expect.poll(app.writes).toEqual(['DELETE /api/users/7']);
});

test('a link that acts is held, however it is opened', async ({ shop, page, lens }) => {
  const app = await shop(
    {
      '/': `<a href="/post.php?post=12&action=trash&_wpnonce=ab12">Trash</a> <a href="/x?n=3&_wpnonce=ab12" target="_blank">Empty</a>
        <a href="/orders/1/gone" target="_blank">Gone</a> <a href="/y/3" data-confirm="Sure?">Finish</a>
        <a href="/y/4">Antrag genehmigen</a>
        <button onclick="window.open('/orders/2/trash')">Open</button><button onclick="location = '/orders/3/delete'">Go</button>
        <button onclick="frames[0].frameElement.src = '/orders/1/gone'; new Image().src = '/orders/4/delete'">Frame</button><iframe></iframe>`,
      '/post.php': '<h1>Trashed</h1>',
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  const link = (name) => page.getByRole('link', { name });
  const reached = () => app.calls.filter((call) => !/ \/(me|favicon.ico)?$/.test(call));
  const tabs = lens.context.pages().length;
  const ways = [
    () => link('Trash').click(),
    () => link('Trash').click({ modifiers: ['Control'] }),
    () => link('Trash').click({ button: 'middle' }),
    // The worker must wake to store that answer, and the next try comes before it has.
    () =>
      link('Trash')
        .click({ button: 'middle' })
        .then(() => lens.stopWorker(page)),
    () => link('Trash').press('Enter'),
    () => link('Empty').click(),
    () => link('Finish').click(),
    () => link('Antrag genehmigen').click(),
    () => click(page, 'Open'),
    () => click(page, 'Go', { noWaitAfter: true }),
  ];
  for (const way of ways) {
    await way();
    await click(page, 'Don’t send');
  }
  await link('Gone').click();
  await expect(blockedOn(page)).toContainText('Clerk may not make');
  await page.keyboard.press('Escape');
  await click(page, 'Frame');
  await expect(blockedOn(page)).toBeVisible();
  await app.rest(page);
  expect([reached(), lens.context.pages().length]).toEqual([[], tabs]);

  await link('Trash').click();
  await expect(heldOn(page)).toContainText('Trash post 12');
  await click(page, 'Send as admin');
  await expect(page.getByRole('heading', { name: 'Trashed' })).toBeVisible();
  expect(reached()).toEqual(['GET /post.php']);
});

test('a tab or window that the page opens is in Preview before its first write', async ({ shop, page, lens }) => {
  const app = await shop(
    {
      '/': `<a href="/next" target="_blank">Next</a><button onclick="window.open('/next', '', 'popup')">Popup</button>`,
      '/next': `<h1>Next</h1><script>fetch('/api/orders/1', { method: 'DELETE' })</script>`,
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  for (const open of [() => page.getByRole('link', { name: 'Next' }).click(), () => click(page, 'Popup')]) {
    const [opened] = await Promise.all([lens.context.waitForEvent('page'), open()]);
    await expect(bannerOf(opened)).toContainText('Clerk');
    await expect(heldOn(opened)).toContainText('Delete order 1');
    await opened.close();
  }
  expect(app.writes()).toEqual([]);
});

test("a worker's write and a foreign frame's are blocked, and the user is told", async ({ shop, serve, page }) => {
  const foreignWrites = [];
  const foreign = await serve((request, response) => {
    if (request.method !== 'GET') foreignWrites.push(request.url);
    const body = `<button onclick="${post('/api/tidy')}">Tidy</button><form method="post"><button>Send</button></form>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(html(body));
  });
  const app = await shop(
    {
      '/': `<button onclick="new Worker('/worker.js')">Work</button><iframe height="300" src="${foreign.replace('127.0.0.1', 'localhost')}"></iframe>`,
      '/worker.js': () => [200, post('/api/ship'), { 'content-type': 'text/javascript' }],
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  await click(page, 'Work');
  await expect(blockedOn(page)).toContainText('/api/ship');
  await click(page.frameLocator('iframe'), 'Tidy');
  await expect(blockedOn(page)).toContainText('/api/tidy');
  await click(page.frameLocator('iframe'), 'Send', { noWaitAfter: true });
  await expect(blockedOn(page)).not.toContainText('/api/tidy');
  expect([...app.writes(), ...foreignWrites]).toEqual([]);
});

test("a socket's write is held while its pings and reads go on", async ({ shop, page }) => {
  const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await new Promise((resolve) => sockets.on('listening', resolve));
  const heard = [];
  sockets.on('connection', (socket) => socket.on('message', (data) => heard.push(String(data))));
  const app = await shop(
    {
      '/': `<button onclick="['orders/delete', 'ping', 'orders/list'].forEach((type) => ws.send(JSON.stringify({ type })))">Go</button>
        <button onclick="ws.send(new TextEncoder().encode('tidy'))">Bytes</button>
        <script>ws = new WebSocket('ws://127.0.0.1:${sockets.address().port}')</script>`,
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  await click(page, 'Go');
  await expect(heldOn(page)).toContainText('Delete orders');
  await expect.poll(() => heard).toEqual(['{"type":"ping"}', '{"type":"orders/list"}']);
  await click(page, 'Don’t send');
  await click(page, 'Bytes');
  await click(page, 'Send as admin');
  await expect.poll(() => heard.slice(2)).toEqual(['tidy']);
  sockets.close();
});

test('a double click sends only the write that was shown', async ({ shop, page }) => {
  const remove = `[1, 2].forEach((id) => fetch('/api/users/' + id, { method: 'DELETE' }))`;
  const app = await shop({ '/': `<button onclick="${remove}">Both</button>` }, profile);
  await app.open(page, 'admin', 'Clerk');
  await click(page, 'Both');
  await page.getByRole('button', { name: 'Send as admin' }).dblclick({ delay: 60 });
  await expect(heldOn(page)).toContainText('Delete user 2');
  await click(page, 'Don’t send');
  await app.rest(page);
  expect(app.writes()).toEqual(['DELETE /api/users/1']);
});

test('heartbeats, usage events, searches and signing in bring no question, and an unknown poll brings one', async ({
  shop,
  page,
}) => {
  const app = await shop(
    {
      '/': `<button onclick="${post('/api/search')}; ${post('/api/telemetry')}">Find</button>
        <button onclick="setInterval(() => { window.ticks = (window.ticks ?? 0) + 1; ${post('/api/heartbeat')}; ${post('/api/pulse')} }, 300)">Begin</button>`,
    },
    profile,
  );
  await app.open(page, 'admin', 'Clerk');
  await click(page, 'Find');
  await expect.poll(app.writes).toEqual(['POST /api/search']);
  await click(page, 'Begin');
  await page.waitForFunction(() => window.ticks > 12);
  await expect(heldOn(page)).toContainText('/api/pulse');
  await click(page, 'Don’t send');
  await page.evaluate(() => (window.ticks = 0));
  await page.waitForFunction(() => window.ticks > 4);
  await expect(heldOn(page)).toBeHidden();
  expect(new Set(app.writes())).toEqual(new Set(['POST /api/search', 'POST /api/heartbeat']));

  await page.goto(`${app.origin}/login`);
  await click(page, 'Sign in');
  await expect.poll(app.writes).toContain('POST /login');
});

test('the banner says so when the browser refuses the rules', async ({ shop, page, lens }) => {
  const app = await shop({ '/': '<h1>Orders</h1>' }, profile);
  await (
    await lens.bridgePage()
  ).evaluate(() => {
    const { declarativeNetRequest: rules } = chrome;
    const addRules = Array.from({ length: rules.MAX_NUMBER_OF_SESSION_RULES }, (_, at) => ({
      id: at + 1,
      action: { type: 'block' },
      condition: { urlFilter: `/nowhere/${at}/` },
    }));
    return rules.updateSessionRules({ addRules });
  });
  await app.open(page, 'admin', 'Clerk');
  await expect(bannerOf(page)).toContainText('Not fully guarded');
});
