import { WRITERS } from '@/shared/report/formats';
import { reportOfRun } from '@/shared/report/run/run';
import { expect } from './fixtures';
import { probesAt, secretsOf, test } from './mock-shop';

async function secondOrigin(serve) {
  const got = [];
  const origin = await serve(({ url, headers }, response) => {
    got.push({ url, headers });
    response.end('[]');
  });
  return { origin, got };
}

test('a profile that points at an origin that was not approved sends nothing there', async ({
  lens,
  page,
  serve,
  asking,
  mockShop,
}) => {
  const other = await secondOrigin(serve);
  const at = (path) => ({ url: other.origin + path });
  const fields = {
    probes: probesAt(`${other.origin}/probe`, `${other.origin.replace('http:', '')}/relative`, '/orders'),
    checks: [{ format: 'list', safe: true, request: at('/check') }],
    directory: {
      roles: [{ format: 'list', request: at('/roles') }],
      users: { request: at('/users?q={query}'), id: 'id', user: 'name' },
    },
  };
  await mockShop(fields, (_, response) => response.end('[]'));
  const refusal = `${other.origin} is not an approved origin of this site, so nothing was sent to it.`;
  expect(await asking.check()).toMatchObject({ problems: [refusal], counts: { allowed: 1, refused: 0 } });
  await expect(asking.send('directory.load')).rejects.toThrow(refusal);
  await expect(asking.send('directory.findUsers', { query: 'ann' })).rejects.toThrow(refusal);
  expect(other.got).toEqual([]);

  await lens.send('site.update', { siteId: (await lens.report(page)).site.id, apiOrigins: [other.origin] });
  await asking.check();
  const { headers } = other.got.find(({ url }) => url === '/probe');
  // The account was saved before this origin was approved, so it holds nothing for it.
  expect([headers.cookie, headers['x-guard']]).toEqual([undefined, undefined]);
});

test('a redirect takes a saved account nowhere, not even to an approved origin', async ({
  lens,
  page,
  serve,
  asking,
  mockShop,
}) => {
  const other = await secondOrigin(serve);
  const { origin, got } = await mockShop({ probes: probesAt('/302', '/307', '/308') }, ({ url }, response) =>
    response.writeHead(Number(url.slice(1, 4)) || 307, { location: `${other.origin}/landing` }).end(),
  );
  await lens.send('site.update', { siteId: origin, apiOrigins: [other.origin] });
  expect((await asking.check()).counts).toMatchObject({ allowed: 0, refused: 0 });
  const { evidence } = await lens.report(page);
  expect(
    evidence
      .filter(({ how }) => how === 'probed')
      .map(({ request }) => request.status)
      .sort(),
  ).toEqual([302, 307, 308]);

  await asking.startTest('New order');
  await page.getByRole('button', { name: 'New order', exact: true }).click();
  expect((await asking.sendHeld()).class).toBe('inconclusive');
  expect(got.filter(({ user }) => user === 'viewer')).toHaveLength(4);
  expect(other.got).toEqual([]);
});

test('a saved account reaches its server, and no page, panel, log, export or lasting store', async ({
  lens,
  page,
  asking,
  mockShop,
}) => {
  const logged = [];
  lens.context.on('console', (message) => logged.push(message.text()));
  const probes = [{ capability: 'Refund orders', request: { url: '/refunds' } }];
  // A careless server, which repeats the request's headers and renews the cookie.
  const { got } = await mockShop({ probes }, ({ user, headers }, response) => {
    response.writeHead(user === 'viewer' && headers['content-length'] ? 403 : 200, {
      'set-cookie': `${headers.cookie}; Path=/; HttpOnly`,
    });
    response.end(JSON.stringify({ message: `Forbidden for ${headers['x-guard']} with ${headers.cookie}` }));
  });
  const worker = await lens.worker();
  worker.on('console', (message) => logged.push(message.text()));
  await worker.evaluate(() => console.log('The log is heard.'));
  await expect.poll(() => logged).toContain('The log is heard.');
  await page.evaluate(() => {
    const dispatch = EventTarget.prototype.dispatchEvent;
    window.heard = [];
    addEventListener('message', ({ data }) => window.heard.push(data));
    EventTarget.prototype.dispatchEvent = function (event) {
      window.heard.push(event.detail);
      return dispatch.call(this, event);
    };
  });
  const id = await asking.send('runs.record');
  await asking.check();
  await asking.startTest('New order');
  await page.getByRole('button', { name: 'New order', exact: true }).click();
  await expect.poll(async () => (await asking.status()).trial.held).toHaveLength(1);
  const holding = await asking.status();
  await asking.send('trial.send', { id: holding.trial.held[0].id });

  const [cookie, guard] = secretsOf('viewer');
  expect(got.at(-1)).toMatchObject({
    url: `/orders?g=${guard}`,
    body: `{"g":"${guard}"}`,
    headers: { cookie: `visit=${cookie}`, 'x-guard': guard },
  });
  expect(JSON.stringify(got.at(-1))).not.toContain('admin');
  expect((await lens.context.cookies()).map(({ value }) => value)).toEqual([secretsOf('admin')[0]]);
  await expect.poll(async () => JSON.stringify(await lens.send('runs.get', { id }))).toContain('"tried"');
  await lens.send('runs.stop', { id });

  const run = await lens.send('runs.get', { id });
  const panel = await asking.backendPanel();
  await panel.getByRole('list', { name: 'Saved accounts' }).waitFor();
  const outputs = {
    run,
    holding,
    logged,
    ...Object.fromEntries(Object.entries(WRITERS).map(([format, write]) => [format, write(reportOfRun(run, {}))])),
    report: await lens.report(page),
    team: await lens.send('library.exportTeam'),
    local: await asking.stored('local'),
    panel: await panel.content(),
  };
  const leaks = (output, secrets) => secrets.filter((secret) => JSON.stringify(output).includes(secret));
  for (const [name, output] of Object.entries(outputs)) {
    expect.soft(leaks(output, [cookie, guard, ...secretsOf('admin')]), name).toEqual([]);
  }
  const inPage = await page.evaluate(() => [
    window.heard,
    { ...localStorage },
    { ...sessionStorage },
    document.documentElement.outerHTML,
  ]);
  expect(leaks(inPage, [cookie, guard])).toEqual([]);
  expect(leaks(await asking.stored('session'), [cookie, guard])).toHaveLength(2);
});

test('a sign-in by a partitioned cookie is saved, and both accounts can be asked as', async ({ asking, mockShop }) => {
  const refuse = ({ user }, response) => response.writeHead(user === 'admin' ? 200 : 403).end('[]');
  const { got } = await mockShop({ probes: probesAt('/orders') }, refuse, '; Secure; SameSite=None; Partitioned');
  expect((await asking.check()).counts).toMatchObject({ refused: 1 });
  expect(got.map(({ user }) => user)).toEqual(['viewer', 'admin']);
});
