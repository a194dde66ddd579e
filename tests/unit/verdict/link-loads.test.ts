import { expect, test } from 'vitest';
import { ADMIN, button, call, at, link, load, resultsIn, sent, visit } from '../../fixtures/seen';
import { catalog as shop } from '../../fixtures/shop';

const capabilities = ['View orders', 'Edit orders'].map((name) => ({ name }));
const catalog = { ...shop, capabilities, roles: [{ name: 'Guest', allow: ['View orders'] }] };
const resultOf = (entries, name, page) =>
  resultsIn(entries, 'Guest', { catalog, profile: undefined }).find((each) => each.name === name && each.page === page);

test.each([
  ['/orders/7', 'exposed-control'],
  ['/orders/7/edit', 'over-granted'],
])('an Edit link to %s, which a script draws for the role too, is %s', (path, verdict) => {
  const edit = link('Edit order', path, { navigation: undefined, bar: undefined });
  const entries = [ADMIN, 'Guest'].flatMap((role) => [
    visit(role, '/orders', [edit]),
    sent(role, load(path, { '/api/orders/7': 200 })),
    visit(role, path, [button('Print')], { heading: 'Order 7' }),
  ]);
  expect(resultOf(entries, 'Edit order', '/orders').verdict).toBe(verdict);
});

test.each([
  [[link('View orders', '/orders')], 'needs-review'],
  [[], 'backend-refuses'],
])('a refused area has a link named Orders. Where the role is offered %j, it is %s', (offered, verdict) => {
  const path = '/schemas/orders';
  const document = (status) => call(`GET ${path}`, status, { document: true, pageUrl: at(path) });
  const entries = [
    visit(ADMIN, '/schemas', [link('Orders', path)]),
    sent(ADMIN, [document(200)]),
    visit('Guest', '/start', offered),
    visit('Guest', '/schemas', [], { blocked: true, heading: 'Forbidden' }),
    sent('Guest', [document(403)]),
  ];
  expect(resultOf(entries, 'Orders', '/schemas').verdict).toBe(verdict);
});
