import { describe, expect, test } from 'vitest';
import { ADMIN, button, call, clickOn, link, resultsIn, sent, visit } from '../../fixtures/seen';
import { catalog as shop } from '../../fixtures/shop';

const FORM = '/orders;tab=2/new';
const [home, orders] = [link('Home', '/start'), link('Orders', '/orders')];
const create = button('Create order');

function verdictOnForm(name, { shown = [], allow = [], status = undefined, role = 'link' }) {
  const capabilities = ['View orders', 'Create orders'].map((name) => ({ name }));
  const { format, sources } = shop;
  const catalog = { format, sources, version: 1, id: 'a', name: 'A', capabilities, roles: [{ name: 'Guest', allow }] };
  const entries = [
    visit(ADMIN, '/start', [home, { ...orders, role }]),
    visit('Guest', '/start', [home, ...shown]),
    visit('Guest', FORM, [home, { ...orders, bar: 'breadcrumb' }, create]),
    status ? sent('Guest', [call('POST /api/orders', status, clickOn(create, { path: FORM }))]) : [],
  ];
  const results = resultsIn(entries, 'Guest', { catalog, profile: undefined });
  return results.find((each) => each.name === name && each.pageUrl.endsWith(FORM)).verdict;
}

describe('on a page whose link is kept from the role', () => {
  test('a breadcrumb needs review', () => expect(verdictOnForm('Orders', {})).toBe('needs-review'));

  test.each([
    [403, 'needs-review'],
    [undefined, 'exposed-control'],
    [201, 'over-granted'],
  ])('a denied command with the reply %s is %s', (status, verdict) =>
    expect(verdictOnForm('Create order', { status })).toBe(verdict),
  );

  test.each(['menuitem', 'button'])('that link may call itself a %s', (role) =>
    expect(verdictOnForm('Create order', { status: 403, role })).toBe('needs-review'),
  );

  test('both are findings where another link leads there', () => {
    const given = { shown: [link('Go', '/orders/new')], status: 403 };
    expect(['Orders', 'Create order'].map((name) => verdictOnForm(name, given))).toEqual([
      'exposed-control',
      'exposed-control',
    ]);
  });

  test('a refused command is a finding where the table promises the link', () =>
    expect(verdictOnForm('Create order', { allow: ['View orders'], status: 403 })).toBe('exposed-control'));
});
