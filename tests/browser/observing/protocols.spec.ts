import { createServer } from 'node:http';
import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPHandler } from '@trpc/server/adapters/standalone';
import { buildSchema, graphql } from 'graphql';
import { Server } from 'socket.io';
import { bundled, expect, heldOn, SIGNED_IN, test } from './shop';

// The real client and server libraries. In each app Ship is refused, and Pack succeeds.

const PAGE = `<button onclick="act('ship')">Ship</button><button onclick="act('pack')">Pack</button>
  <button onclick="find()">Find</button><p id="out"></p><script src="/app.js"></script>`;

async function expectEvidenceAndGuard({ app, page, lens, done }) {
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  await app.open(page, 'clerk', 'Clerk', SIGNED_IN);
  for (const name of ['Ship', 'Pack']) {
    await click(name);
    await expect(page.locator('#out')).toHaveText(name.toLowerCase());
    await app.rest(page);
  }
  const { results } = await lens.report(page);
  expect(Object.fromEntries(results.map(({ name, backend }) => [name, backend]))).toMatchObject({
    Ship: 'refused',
    Pack: 'allowed',
  });

  await app.open(page, 'admin', 'Clerk');
  done.length = 0;
  await click('Find');
  await expect(page.locator('#out')).toHaveText('found');
  await click('Pack');
  await expect(heldOn(page)).toBeVisible();
  expect(done).toEqual([]);
  await click('Send as admin');
  await expect.poll(() => done).toEqual(['pack']);
}

for (const link of ['httpLink', 'httpBatchLink', 'httpBatchStreamLink']) {
  test(`tRPC with ${link}`, async ({ shop, page, lens }) => {
    const { router, procedure } = initTRPC.create();
    const done = [];
    const order = router({
      list: procedure.query(() => []),
      pack: procedure.mutation(() => done.push('pack')),
      ship: procedure.mutation(() => Promise.reject(new TRPCError({ code: 'FORBIDDEN' }))),
      seen: procedure.mutation(() => true),
    });
    const handler = createHTTPHandler({ router: router({ order }), basePath: '/trpc/' });
    const app = await shop({
      '/': PAGE,
      '/app.js': await bundled(`
        import { createTRPCClient, ${link} } from '@trpc/client';
        const { order } = createTRPCClient({ links: [${link}({ url: '/trpc' })] });
        window.act = (name) => Promise.allSettled([order.seen.mutate(), order[name].mutate({ id: 1 })]).then(() => (out.textContent = name));
        window.find = () => order.list.query().then(() => (out.textContent = 'found'));`),
      '/trpc/*': ({ request, response, body }) =>
        void handler(Object.assign(request, { body: body || undefined }), response),
    });
    await expectEvidenceAndGuard({ app, page, lens, done });
  });
}

test('GraphQL with a refusal in the payload', async ({ shop, page, lens }) => {
  const done = [];
  const schema =
    buildSchema(`type Order { id: ID } type ForbiddenError { message: String } union Result = Order | ForbiddenError
    type Query { orders: [Order] } type Mutation { ship: Result, pack: Result }`);
  const rootValue = {
    orders: () => [],
    ship: () => ({ __typename: 'ForbiddenError' }),
    pack: () => ({ __typename: 'Order', id: done.push('pack') }),
  };
  const app = await shop({
    '/': PAGE,
    '/app.js': await bundled(`
      const ask = (query, text) => fetch('/graphql', { method: 'POST', body: JSON.stringify({ query }) }).then(() => (out.textContent = text));
      window.act = (name) => ask('mutation { ' + name + ' { __typename } }', name);
      window.find = () => ask('{ orders { id } }', 'found');`),
    '/graphql': ({ body, response }) =>
      void graphql({ schema, rootValue, source: JSON.parse(body).query }).then((result) =>
        response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(result)),
      ),
  });
  await expectEvidenceAndGuard({ app, page, lens, done });
});

for (const transport of ['websocket', 'polling']) {
  test(`Socket.IO by ${transport}, with each answer paired to its event`, async ({ shop, page, lens }) => {
    const done = [];
    const server = createServer();
    const io = new Server(server, { cors: { origin: true } });
    io.on('connection', (socket) => {
      socket.on('order:list', (answer) => answer({ data: [] }));
      socket.on('order:ship', (answer) => answer({ error: 'Forbidden' }));
      socket.on('order:pack', (answer) => answer({ ok: Boolean(done.push('pack')) }));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const app = await shop({
      '/': PAGE,
      '/app.js': await bundled(`
      import { io } from 'socket.io-client';
      const socket = io('http://127.0.0.1:${server.address().port}', { transports: ['${transport}'] });
      window.act = (name) => socket.emit('order:' + name, () => (out.textContent = name));
      window.find = () => socket.emit('order:list', () => (out.textContent = 'found'));`),
    });
    await expectEvidenceAndGuard({ app, page, lens, done });
    await io.close();
  });
}
