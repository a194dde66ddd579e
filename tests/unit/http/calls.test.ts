import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addressActs } from '@/shared/http/acting-address';
import { operationKey } from '@/shared/http/call-keys';
import { callsOf, outcomesOf } from '@/shared/http/calls';
import { classifyReply } from '@/shared/http/classify';
import { isRead } from '@/shared/http/match-request';
import { BODY_LIMIT } from '@/shared/http/types';
import { wordCall } from '@/shared/http/word-call';

const text = (body) => (typeof body === 'string' || body === undefined ? body : JSON.stringify(body));
const sent = (line, body?, headers?) => {
  const [method, path] = line.split(' ');
  return { method, url: `https://app.test${path}`, body: text(body), headers };
};
const replied = (body, status = 200) => ({ status, body: text(body) });
const effects = (request) =>
  callsOf(request)
    .map(({ meaning }) => meaning.effect)
    .join();
const classes = (request, reply) =>
  outcomesOf(request, reply)
    .map((each) => classifyReply(each.call, each.reply).class)
    .join();
const rpc = (method, id = 1) => ({ jsonrpc: '2.0', id, method });
const multipart = (...messages) =>
  `${messages.map((message) => `--b\r\nContent-Type: application/http\r\n\r\n${message}\r\n`).join('')}--b--\r\n`;

describe('what a request does', () => {
  it.each([
    ['read', 'GET /orders/7'],
    ['write', 'GET /orders/7?_method=DELETE'],
    ['write', 'GET /orders/7', undefined, { 'x-http-method-override': 'DELETE' }],
    ['read', 'POST /orders', undefined, { 'x-http-method-override': 'GET' }],
    ['write', 'POST /orders/7', '_method=delete'],
    ['read', 'POST /api/orders/search', { text: 'delete' }],
    ['read', 'POST /shop.Orders/ListOrders'],
    ['read', 'POST /access/v1/evaluation', { action: 'delete' }],
    ['unknown', 'POST /todos/7/check'],
    ['write', 'POST /shop.Orders/GetOrCreateOrder'],
    ['write', 'POST /api/orders/search', { action: 'delete' }],
    ['unknown', 'POST /api/saved-search'],
    ['unknown', 'POST /api/list', { name: 'Groceries' }],
    ['unknown', 'POST /api/notices/read'],
    ['unknown', 'POST /api/grants', { action: 'list' }],
    ['read', 'POST /admin-ajax.php', 'action=get-comments'],
    ['write', 'POST /admin-ajax.php', 'action=delete-tag'],
    ['upkeep', 'POST /admin-ajax.php', 'action=heartbeat'],
    ['write', 'POST /admin-ajax.php', 'action=heartbeat&data[wp_autosave][content]=x'],
    ['upkeep', 'POST /user/login', 'user=a'],
    ['upkeep', 'POST /admin/renew-token', { token: 'a' }],
    ['upkeep', 'POST /api/collections/users/auth-refresh'],
    ['upkeep', 'POST /auth/jwt/refresh/'],
    ['upkeep', 'POST /api/auth/validateToken'],
    ['upkeep', 'POST /rpc', rpc('renewAccessToken')],
    ['upkeep', 'POST /oauth/token', 'grant_type=refresh_token&refresh_token=a&scope=all'],
    ['upkeep', 'POST /api/refresh', { refreshToken: 'a' }],
    ['upkeep', 'POST /admin/access-token', {}],
    ['unknown', 'POST /admin/access-token', { name: 'Deploy key' }],
    ['unknown', 'POST /admin/access-token', { scopes: ['all'] }],
    ['unknown', 'POST /me/access-token'],
    ['unknown', 'POST /api/refresh'],
    ['write', 'POST /api/revoke-token', { refreshToken: 'a' }],
    ['unknown', 'POST /bots/7/renew-token'],
    ['unknown', 'POST /settings/api/refresh-token'],
    ['unknown', 'POST /plans/renew-subscription'],
    ['unknown', 'POST /users/7/logout'],
    ['usage', 'POST /v1/telemetry'],
    ['usage', 'POST /app/log/?explode=events'],
    ['unknown', 'POST /tasks/7/log'],
    ['read,write,unknown', 'POST /rpc', [rpc('orders.list'), rpc('orders.delete'), rpc('orders.frob')]],
    ['unknown', 'POST /graphql', { extensions: { persistedQuery: { sha256Hash: 'ab12' } } }],
    ['write', 'POST /graphql', { query: 'query A { a } mutation B { b }' }],
    ['read,unknown', 'POST /graphql', [{ query: '{ a }' }, { odd: 1 }]],
    ['read,read', 'GET /trpc/order.list,user.me?batch=1'],
    ['write', 'POST /trpc/order.tidy'],
    ['read,write', 'POST /odata/$batch', multipart('GET Orders HTTP/1.1\r\n\r\n', 'DELETE Orders(1) HTTP/1.1\r\n\r\n')],
    ['read,unknown', 'POST /api/now/v1/batch', { rest_requests: [{ method: 'GET', url: '/api/now/table/a' }, {}] }],
    ['upkeep,write', 'POST /socket.io/?EIO=4&transport=polling', '3\x1e421["order:delete",7]'],
    ['upkeep', 'SEND /comms', { subscribe: 'status/#' }],
    ['read', 'SEND /ws', { id: 1, type: 'accounts/list' }],
    ['write', 'SEND /ws', { id: '1', type: 'subscribe', payload: { query: 'mutation { a }' } }],
    ['write', 'SEND /ws', { type: 'ping', action: 'delete' }],
    ['unknown', 'SEND /ws', 'tidy'],
    ['unknown', 'POST /orders', '[7]', { 'next-action': '7f3a' }],
  ])('%s: %s %j', (effect, line, body?, headers?) => expect(effects(sent(line, body, headers))).toBe(effect));

  it('tells an address that acts from one that only sounds so', () => {
    const acts = (path) => addressActs(`https://app.test${path}`);
    const acting = ['/orders/7/trash', '/delete/7', '/delete.php?id=7', '/plugins.php?action=activate&plugin=a'];
    const plain = ['/trash', '/archive/2024', '/runs/5', '/run/5', '/edit.php?post_status=trash', '/orders/7/edit'];
    expect([...acting.filter((path) => !acts(path)), ...plain.filter(acts)]).toEqual([]);
  });

  it('keeps the operations of a shared endpoint apart', () => {
    const keyOf = (body) => operationKey(callsOf(sent('POST /gate', body))[0]);
    expect(keyOf({ kind: 'prices', text: 'tea' })).toBe(keyOf({ kind: 'prices', text: 'jam' }));
    expect(keyOf({ kind: 'prices', text: 'tea' })).not.toBe(keyOf({ kind: 'tidy', text: 'tea' }));
    expect(keyOf({ text: 'tea' })).not.toBe(keyOf({ text: 'tea', ids: [1] }));
  });

  it.each([
    ['Delete user 7', 'DELETE /api/users/7'],
    ['Change order 7', 'PATCH /odata/Orders(7)'],
    ['Cancel job 3', 'POST /api/v1/jobs/3/cancel'],
    ['Trash post 12', 'GET /wp-admin/post.php?post=12&action=trash&_wpnonce=ab12cd34ef'],
    ['Delete album 4', 'POST /graphql', { query: 'mutation { deleteAlbum(id: $id) }', variables: { id: 4 } }],
    ['Send data to /api/orders', 'POST /api/orders'],
  ])('says "%s"', (words, line, body?) => expect(wordCall(callsOf(sent(line, body))[0])).toBe(words));
});

describe("each operation's own outcome", () => {
  const mutation = sent('POST /graphql', { query: 'mutation { deleteAlbum(id: 1) { id } }' });
  const payload = (deleteAlbum) => replied({ data: { deleteAlbum } });
  const parts = [
    { id: 'a', method: 'GET', url: 'Orders' },
    { id: 'b', method: 'DELETE', url: 'Orders(1)' },
  ];
  const action = sent('POST /orders', '[7]', { 'next-action': '7f3a' });

  it.each([
    ['refused', mutation, payload({ __typename: 'ForbiddenError' })],
    ['refused', mutation, payload({ userErrors: [{ message: 'You do not have permission' }] })],
    ['inconclusive', mutation, payload({ errors: ['The name is taken'] })],
    ['inconclusive', mutation, payload(false)],
    ['allowed', mutation, payload({ id: 1, userErrors: [] })],
    [
      'allowed',
      sent('POST /graphql', { query: '{ job { errors } }' }),
      replied({ data: { job: { errors: ['Forbidden'] } } }),
    ],
    [
      'allowed,refused',
      sent('POST /odata/$batch', { requests: parts }),
      replied({
        responses: [
          { id: 'b', status: 403 },
          { id: 'a', status: 200 },
        ],
      }),
    ],
    [
      'allowed,inconclusive',
      sent('POST /api/now/v1/batch', { rest_requests: parts }),
      replied({ serviced_requests: [{ id: 'a', status_code: 200, body: btoa('{}') }], unserviced_requests: ['b'] }),
    ],
    [
      'allowed,refused',
      sent('POST /odata/$batch', multipart('GET Orders HTTP/1.1\r\n\r\n', 'DELETE Orders(1) HTTP/1.1\r\n\r\n')),
      replied(multipart('HTTP/1.1 200 OK\r\n\r\n{}', 'HTTP/1.1 403 Forbidden\r\n\r\n')),
    ],
    [
      'refused,allowed',
      sent('POST /rpc', [rpc('a.delete', 1), rpc('b.delete', 2)]),
      replied([
        { id: 2, result: true },
        { id: 1, error: { code: -32001, message: 'Access denied' } },
      ]),
    ],
    ['refused', action, replied('0:{"a":"$@1","f":"","b":"x"}\n1:{"error":"Forbidden"}\n')],
    ['allowed', action, replied('0:{"a":"$@1","f":"","b":"x"}\n1:"$undefined"\n')],
    ['inconclusive', action, replied('0:{"a":"$@1"}\n1:E{"digest":"123"}\n')],
    ['refused', sent('POST /orders?/delete'), replied({ type: 'failure', status: 403, data: '[]' })],
    ['inconclusive', sent('SEND /ws', { id: 1, type: 'tidy' }), replied({ id: 1, queued: 4 })],
    ['inconclusive', sent('POST /api/batch', { ops: [1] }), replied([{ code: 403 }])],
    ['inconclusive', sent('POST /api/tidy'), replied({}, 207)],
    [
      'inconclusive',
      sent('PUT /articles/3', { title: 'A', published: true }),
      replied({ title: 'A', published: false }),
    ],
    ['allowed', sent('PUT /articles/3', { title: 'A', slug: 'A b' }), replied({ title: 'A', slug: 'a-b' })],
    ['inconclusive', sent('PATCH /teams/3', { name: 'New' }), replied({ name: 'Old' })],
    ['allowed', sent('POST /teams/3/transfer', { name: 'ann' }), replied({ name: 'Sales' })],
    ['allowed', sent('POST /api/tidy'), replied({})],
  ])('%s: case %#', (expected, request, reply) => expect(classes(request, reply)).toBe(expected));

  it('leaves a body past the limit undecided', () => {
    const long = `{"query":"{ a }","variables":"${'x'.repeat(BODY_LIMIT)}"}`;
    expect(effects(sent('POST /graphql', long))).toBe('unknown');
    expect(classes(mutation, replied(long))).toBe('inconclusive');
  });
});

describe('any input', () => {
  const paths = [
    '/graphql',
    '/trpc/a.b,c.d?batch=1',
    '/odata/$batch',
    '/api/now/v1/batch',
    '/rpc',
    '/io?EIO=4',
    '/x?/a',
  ];
  const keys = fc.constantFrom(
    ...'id method url body headers query jsonrpc params requests responses rest_requests serviced_requests status data error errors result payload type json 0 __proto__'.split(
      ' ',
    ),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 1 }),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(keys, tie('value'), { maxKeys: 5 }),
    ),
  }));
  const body = fc.oneof(
    value.map((each) => JSON.stringify(each)),
    fc.string(),
  );

  it('is read without an error', () => {
    const line = fc.tuple(fc.constantFrom('GET', 'POST', 'SEND'), fc.constantFrom(...paths));
    fc.assert(
      fc.property(line, body, body, (parts, request, reply) => {
        const outcomes = outcomesOf(sent(parts.join(' '), request), replied(reply));
        expect(outcomes.length).toBeGreaterThan(0);
        for (const each of outcomes)
          expect([
            classifyReply(each.call, each.reply).class,
            wordCall(each.call),
            operationKey(each.call),
          ]).not.toContain('');
      }),
      { seed: 12, numRuns: 3000 },
    );
  });

  it('of an unknown shape is no read', () => {
    const line = fc.tuple(fc.constantFrom('POST', 'PUT', 'DELETE', 'SEND'), fc.constantFrom(...paths));
    fc.assert(
      fc.property(line, body, (parts, request) => !isRead(sent(parts.join(' '), request))),
      { seed: 12, numRuns: 3000 },
    );
  });

  it.each(['[', '{"a":', '--\r\n', '\n', '{', '"id":1', '42', 'name="a"\r\n\r\n', 'a/'])(
    'made of %j repeated does not hang',
    (piece) => {
      const long = piece.repeat((BODY_LIMIT - 10) / piece.length);
      for (const path of paths)
        for (const method of ['POST', 'SEND'])
          expect(classes(sent(`${method} ${path}`, long), replied(long))).not.toContain('refused');
    },
  );

  it('nested very deeply is undecided', () => {
    const deep = `[{"jsonrpc":"2.0","method":"a.list","params":${'['.repeat(100_000)}${']'.repeat(100_000)}}]`;
    expect(effects(sent('POST /rpc', deep))).toBe('unknown');
  });
});
