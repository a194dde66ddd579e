import { expect, html, identity, REFERENCE, SIGNED_IN, test } from './shop';

const buttons = (...names: string[]) =>
  `<h1>Orders</h1>${names.map((name) => `<button onclick="call('${name}')">${name}</button>`).join('')}
  <script>
    const call = (name) => fetch('/api/' + name, { method: 'POST', signal: name === 'slow' ? AbortSignal.timeout(300) : undefined }).catch(() => {});
  </script>`;

async function press(app, page, name: string) {
  await page.getByRole('button', { name, exact: true }).click();
  const { results } = await app.rest(page);
  const result = results.find((each) => each.name === name);
  return { backend: result.backend, class: result.evidence[0]?.class };
}

test('a reply is classed by its meaning, whatever its status', async ({ shop, page, lens }) => {
  const expected = {
    forbidden: 'refused',
    graphql: 'refused',
    unauthorized: 'refused',
    hidden: 'refused',
    done: 'allowed',
    broken: 'inconclusive',
    slow: 'inconclusive',
    missing: 'inconclusive',
    closed: 'inconclusive',
    forged: 'csrf',
  };
  const app = await shop(
    {
      '/': buttons(...Object.keys(expected)),
      '/api/forbidden': () => [403, { detail: 'Forbidden' }],
      '/api/graphql': () => [
        200,
        { errors: [{ message: 'No', extensions: { code: 'FORBIDDEN' } }], data: { ship: null } },
      ],
      '/api/unauthorized': () => [401],
      '/api/hidden': () => [404],
      '/api/broken': () => [500, { message: 'permission denied for table orders' }],
      '/api/slow': () => undefined,
      '/api/missing': () => [404],
      '/api/closed': () => [403],
      '/api/forged': () => [403, { message: 'Invalid CSRF token' }],
    },
    { identity, replies: [{ class: 'refused', status: 404, url: '/api/hidden' }] },
  );
  await app.open(page, 'admin', 'Admin', REFERENCE);
  expect((await press(app, page, 'closed')).backend).toBe('unknown');

  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  for (const [name, kind] of Object.entries(expected)) {
    const backend = kind === 'refused' || kind === 'allowed' ? kind : 'unknown';
    expect(await press(app, page, name), name).toEqual({ backend, class: kind });
  }
  expect(await lens.findings(page)).toEqual(
    ['forbidden', 'graphql', 'hidden', 'unauthorized'].map((name) => `exposed-control: ${name}`),
  );
  const { evidence } = (await lens.report(page)).results.find(({ name }) => name === 'forbidden');
  expect(evidence[0]).toMatchObject({
    how: 'observed',
    account: { user: 'clerk', roles: 'Clerk', proof: 'endpoint', reference: false },
  });
});

for (const [how, answer] of Object.entries({
  'a 401': [401],
  'a redirect': [302, '', { location: '/login' }],
  'a 403': [403],
})) {
  test(`an expired sign-in that shows as ${how} is no refusal`, async ({ shop, page, lens }) => {
    const app = await shop(
      { '/': buttons('ship'), '/api/ship': ({ user }) => (user ? [200, {}] : answer) },
      { identity },
    );
    await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
    app.expire('clerk');
    expect(await press(app, page, 'ship')).toEqual({ backend: 'unknown', class: 'signed-out' });
    expect((await lens.report(page)).identity.status).toBe('signed-out');
    expect(await lens.findings(page)).toEqual([]);
  });
}

test('evidence is void once another account has signed in', async ({ shop, page, lens }) => {
  const bindings = [{ id: 'purge', requires: { allOf: ['Delete orders'] }, control: { name: 'purge' } }];
  const app = await shop({ '/': buttons('purge') }, { identity, bindings });
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  await app.signIn('admin');
  expect(await press(app, page, 'purge')).toEqual({ backend: 'unknown', class: 'inconclusive' });
  expect((await lens.report(page)).identity).toMatchObject({ status: 'mismatch', user: 'admin' });
  expect(await lens.findings(page)).toEqual([]);
});

test('with no profile the account is stated, and a sign-in form means signed out', async ({ shop, page, lens }) => {
  const app = await shop({ '/': buttons('ship'), '/api/ship': () => [403] });
  expect((await app.open(page, 'clerk', 'Clerk', SIGNED_IN)).identity).toEqual({ status: 'stated' });
  await press(app, page, 'ship');
  expect(await lens.findings(page)).toEqual(['exposed-control: ship']);
  await page.goto(`${app.origin}/login`);
  expect((await app.rest(page)).identity.status).toBe('signed-out');
});

test('a request belongs to the control behind it, through a dialog too, and polling belongs to none', async ({
  shop,
  page,
  lens,
}) => {
  const app = await shop({
    '/': `<h1>Orders</h1><button id="sort">Sort</button><button onclick="sure.showModal()">Archive</button>
      <button onclick="if (confirm('Sure?')) send('/api/close')">Close</button><button onclick="setTimeout(send, 300, '/api/ship')">Ship</button>
      <dialog id="sure" aria-label="Archive this order?"><button onclick="sure.close(); send('/api/archive')">Yes</button></dialog>
      <script>
        function send(url) { const xhr = new XMLHttpRequest(); xhr.open('POST', url); xhr.onload = () => fetch('/api/orders'); xhr.send(); }
        setInterval(() => { fetch('/api/alerts'); fetch('/api/presence', { method: 'POST' }); }, 250);
      </script>`,
    ...Object.fromEntries(
      ['alerts', 'presence', 'archive', 'close', 'ship'].map((name) => [`/api/${name}`, () => [403]]),
    ),
  });
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  // The user takes longer over the question than any request is tied to a click.
  page.on('dialog', (dialog) => setTimeout(() => dialog.accept(), 3500));
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  for (const name of ['Sort', 'Archive', 'Yes', 'Close', 'Ship']) {
    await click(name);
    const polls = app.calls.length;
    await expect.poll(() => app.calls.length).toBeGreaterThan(polls + 6);
  }
  await expect
    .poll(() => lens.findings(page))
    .toEqual(['Archive', 'Close', 'Ship'].map((name) => `exposed-control: ${name}`));
});

test("a poll's first request belongs to no control, though it comes just after a click", async ({
  shop,
  page,
  lens,
}) => {
  const app = await shop({
    '/': `<h1>Orders</h1><button id="more">More</button><button onclick="setTimeout(send, 600, 'ship')">Ship</button>
      <script>
        const send = (name, method = 'POST') => fetch('/api/' + name, { method });
        const onceClicked = (work) => { let done; return () => { if (window.clicked && !done) done = work(); }; };
        more.onclick = () => (window.clicked = true);
        setInterval(onceClicked(() => send('queue', 'GET')), 1000);
        setInterval(onceClicked(async () => { for (let hop = 0; hop < 20; hop++) await 0; send('presence'); }), 300);
        const xhr = onceClicked(() => { const xhr = new XMLHttpRequest(); xhr.open('POST', '/api/lock'); xhr.send(); return 1; });
        (function again() { setTimeout(() => { setTimeout(xhr); again(); }, 500); })();
      </script>`,
    ...Object.fromEntries(['queue', 'presence', 'lock', 'ship'].map((name) => [`/api/${name}`, () => [403]])),
  });
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  await page.getByRole('button', { name: 'More' }).click();
  await expect.poll(() => app.calls.filter((call) => call.includes('/api/'))).toHaveLength(3);
  await page.getByRole('button', { name: 'Ship' }).click();
  await expect.poll(() => app.calls).toContain('POST /api/ship');
  await app.rest(page);
  expect(await lens.findings(page)).toEqual(['exposed-control: Ship']);
});

test("a form's refusal is told from its failed CSRF check by the page that comes back", async ({
  shop,
  page,
  lens,
}) => {
  const form = (name) =>
    `<form method="post" action="/${name}"><input type="hidden" name="csrf" value="s3cret"><button>${name}</button></form>`;
  const app = await shop({
    '/': `<h1>Orders</h1>${form('refund')}${form('stale')}`,
    '/refund': () => [403, html('<h1>Not for you</h1>')],
    '/stale': () => [403, html('<h1>Forbidden</h1><p>CSRF verification failed.</p>')],
  });
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  for (const name of ['refund', 'stale']) {
    await page.getByRole('button', { name }).click();
    await page.waitForURL(`**/${name}`);
    await app.rest(page);
    await page.goto(app.origin);
    await app.rest(page);
  }
  expect(await lens.findings(page)).toEqual(['exposed-control: refund']);
  const { evidence } = await lens.report(page);
  expect(evidence.find(({ request }) => request.url.endsWith('/stale')).class).toBe('csrf');
  expect(JSON.stringify(evidence)).not.toContain('s3cret');
});

const SINGLE_PAGE_APP = `<nav>${['orders', 'reports', 'config'].map((name) => `<a href="/${name}">${name}</a> `).join('')}</nav><main></main>
  <script>
    async function draw() {
      const name = location.pathname.slice(1) || 'home';
      fetch('/api/alerts');
      const { ok } = await fetch('/api/' + name);
      document.querySelector('main').innerHTML = '<h1>' + name + '</h1>' + (ok ? '<p>Content</p>' : '');
    }
    onclick = (event) => { event.preventDefault(); history.pushState(0, '', event.target.href); draw(); };
    draw();
  </script>`;
const adminOnly =
  (refusal, content: unknown = {}) =>
  ({ user }) =>
    user === 'admin' ? [200, content] : refusal;
const backendOf = ({ results }) => Object.fromEntries(results.map(({ name, backend }) => [name, backend]));

test("a link is judged by its page's data, since every route of a single-page app gives 200", async ({
  shop,
  page,
}) => {
  const app = await shop({
    ...Object.fromEntries(['/', '/orders', '/reports', '/config'].map((path) => [path, SINGLE_PAGE_APP])),
    '/api/reports': adminOnly([403]),
    '/api/alerts': adminOnly([403]),
    '/api/config': () => [403],
  });
  for (const [user, role, view] of [
    ['admin', 'Admin', REFERENCE],
    ['clerk', 'Clerk', SIGNED_IN],
  ]) {
    await app.open(page, user, role, view);
    for (const name of ['reports', 'orders', 'config']) {
      await page.getByRole('link', { name }).click();
      await app.rest(page);
    }
  }
  await page.goto(app.origin);
  expect(backendOf(await app.rest(page))).toEqual({ orders: 'allowed', reports: 'refused', config: 'unknown' });
});

test('what a page lacks after its data was refused or broke down is not withheld', async ({ shop, page, lens }) => {
  const names = ['refused', 'broken', 'served'];
  const screen = `<h1>Bestellungen</h1><main></main><script>
    fetch('/api' + location.pathname).then((reply) => reply.json()).then(({ tool }) => tool && (document.querySelector('main').innerHTML = '<button>' + tool + '</button>'));
  </script>`;
  const app = await shop(
    {
      ...Object.fromEntries(names.map((name) => [`/${name}`, screen])),
      '/api/refused': adminOnly([403, {}], { tool: 'Edit refused' }),
      '/api/broken': adminOnly([500, {}], { tool: 'Edit broken' }),
      '/api/served': adminOnly([200, {}], { tool: 'Edit served' }),
    },
    { identity, bindings: [{ id: 'edit', requires: { allOf: ['Edit orders'] }, control: { name: 'Edit *' } }] },
  );
  for (const name of names) await app.open(page, 'admin', 'Admin', REFERENCE, `/${name}`);
  for (const name of names) await app.open(page, 'clerk', 'Clerk', SIGNED_IN, `/${name}`);
  expect(await lens.findings(page)).toEqual(['missing-control: Edit served']);
});

test('a finding outlasts the click that leaves its page', async ({ shop, page, lens }) => {
  const orders = (tools) => html(`<h1>Orders</h1>${tools}<a href="/help">Help</a>`);
  const app = await shop(
    { '/': adminOnly([200, orders('')], orders('<button>Edit</button>')), '/help': '<h1>Help</h1>' },
    { identity, bindings: [{ id: 'edit', requires: { allOf: ['Edit orders'] }, control: { name: 'Edit' } }] },
  );
  await app.open(page, 'admin', 'Admin', REFERENCE);
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  await page.getByRole('link', { name: 'Help' }).click();
  await page.waitForURL('**/help');
  await app.rest(page);
  expect(await lens.findings(page)).toEqual(['missing-control: Edit']);
});

test('a finding in a frame outlasts the frame, which goes before its page does', async ({ shop, page, lens }) => {
  const app = await shop(
    {
      '/': '<h1>Orders</h1><a href="/help">Help</a><iframe src="/list"></iframe>',
      '/list': '<button>Delete</button>',
      '/help': '<h1>Help</h1>',
    },
    { identity, bindings: [{ id: 'delete', requires: { allOf: ['Delete orders'] }, control: { name: 'Delete' } }] },
  );
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: Delete']);
  await app.rest(page);
  await page.frames()[1].goto('data:text/html,');
  await expect.poll(async () => (await lens.report(page)).page.controls.map(({ name }) => name)).toEqual(['Help']);
  await page.goto(`${app.origin}/help`);
  await app.rest(page);
  expect(await lens.findings(page)).toEqual(['exposed-control: Delete']);
});

test("a page's 404 or redirect is a refusal only where the admin gets the page", async ({ shop, page, lens }) => {
  const names = ['settings', 'gone', 'billing', 'start', 'fork'];
  const app = await shop({
    '/': `<h1>Home</h1>${names.map((name) => `<a href="/${name}">${name}</a> `).join('')}`,
    '/settings': adminOnly([404, html('<h1>Page not found</h1>')], html('<h1>Settings</h1>')),
    '/gone': () => [404, html('<h1>Page not found</h1>')],
    '/billing': adminOnly([302, '', { location: '/' }], html('<h1>Billing</h1>')),
    '/start': adminOnly([302, '', { location: '/welcome' }], html('<h1>Start</h1>')),
    '/welcome': '<h1>Welcome</h1>',
    '/fork': adminOnly([200, html('<h1>Make your own copy</h1>')], html('<h1>New file</h1>')),
  });
  for (const [user, role, view] of [
    ['admin', 'Admin', REFERENCE],
    ['clerk', 'Clerk', SIGNED_IN],
  ]) {
    await app.open(page, user, role, view);
    for (const path of [...names, '']) {
      await page.goto(`${app.origin}/${path}`);
      await app.rest(page);
    }
  }
  const unknown = { gone: 'unknown', start: 'unknown', fork: 'unknown' };
  expect(backendOf(await lens.report(page))).toEqual({ settings: 'refused', billing: 'refused', ...unknown });
});
