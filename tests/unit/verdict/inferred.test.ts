import { describe, expect, test } from 'vitest';
import { createSeenTest, seenHere } from '@/shared/page/seen';
import { mergeSeen, seenSchema } from '@/shared/profile/seen-schema';
import { compareReports } from '@/shared/report/compare';
import { createConfirmer } from '@/shared/verdict/confirm-bindings';
import { givenTo } from '@/shared/verdict/given';
import { judgeRecord } from '@/shared/verdict/judge';
import { ADMIN, at, basisOf, button, call, clickOn, link, load, resultsIn, sent, visit } from '../../fixtures/seen';
import { catalog as shop } from '../../fixtures/shop';
import { control, reportOf } from '../report/samples';

const catalog = {
  format: shop.format,
  version: 1,
  id: 'blog',
  name: 'Blog',
  sources: shop.sources,
  capabilities: ['manage_options', 'orders:write', 'invoices:delete'].map((name) => ({ name })),
  roles: [{ name: 'Editor', allow: ['orders:write'] }, { name: 'Author' }, { name: 'Guest' }],
};
const documents = { catalog, profile: undefined };
const [home, settings] = [link('Home', '/'), link('Settings', '/options-general')];

function verdictsOf(name, entries, roles) {
  const results = roles.flatMap((role) => resultsIn(entries, role, documents));
  return results
    .map(createConfirmer(results))
    .filter((result) => result.name === name)
    .map(({ verdict }) => verdict);
}

describe('an inferred binding', () => {
  const seenBy = (shown) => [
    visit(ADMIN, '/orders', [home, settings]),
    ...Object.entries(shown).map(([role, isShown]) => visit(role, '/orders', isShown ? [home, settings] : [home])),
  ];
  const judged = (shown) => verdictsOf('Settings', seenBy(shown), Object.keys(shown));

  test('gives a finding where another role with the same cell confirms it', () =>
    expect(judged({ Editor: true, Author: false })).toEqual(['exposed-control', 'agrees']));

  test('needs review where no other role was tested', () => expect(judged({ Editor: true })).toEqual(['needs-review']));

  test('needs review where several roles contradict it', () =>
    expect(judged({ Editor: true, Author: true, Guest: false })).toEqual(['needs-review', 'needs-review', 'agrees']));

  test('is never made by who gets the control alone', () => {
    const secret = link('Back room', '/back');
    const entries = [visit(ADMIN, '/orders', [home, secret]), visit('Author', '/orders', [home])];
    expect(resultsIn(entries, 'Author', documents).find(({ name }) => name === 'Back room').capability).toBeNull();
  });
});

describe('a control whose look says nothing', () => {
  const dot = button('', { mark: 'dot' });
  const used = (role, line, status, more = documents) =>
    resultsIn([visit(role, '/orders', [dot]), sent(role, [call(line, status, clickOn(dot))])], role, more)[0];

  test('is bound by the write that it sends', () =>
    expect(used('Author', 'DELETE /api/invoices/7', 204)).toMatchObject({
      capability: 'invoices:delete',
      verdict: 'needs-review',
      unconfirmed: { verdict: 'over-granted' },
      why: 'The request that it sends says “delete invoice”.',
    }));

  test('is still a finding by itself where that write is refused', () =>
    expect(used('Author', 'DELETE /api/invoices/7', 403).verdict).toBe('exposed-control'));

  test('is not bound by a write to something that the item holds', () =>
    expect(used('Author', 'POST /api/orders/7/favourite', 200).capability).toBeNull());

  test('stays unbound once the user has rejected it', () => {
    const profile = { bindings: [], bindByName: true, ignore: [{ role: 'button' }] };
    expect(used('Author', 'DELETE /api/invoices/7', 204, { catalog, profile }).capability).toBeNull();
  });

  test('is bound by the heading of the page that it opens', () => {
    const cog = link('More', '/p/x');
    const entries = [
      visit(ADMIN, '/orders', [home, cog]),
      visit(ADMIN, '/p/x', [home], { heading: 'Options' }),
      visit('Author', '/orders', [home]),
    ];
    expect(resultsIn(entries, 'Author', documents).find(({ name }) => name === 'More')).toMatchObject({
      capability: 'manage_options',
      verdict: 'agrees',
    });
  });
});

describe('a control that is missing from one item', () => {
  const item = [visit(ADMIN, '/orders/7', [home, button('Edit order')]), visit('Editor', '/orders/7', [home])];

  test('is a finding where the role shows no sign of the capability', () =>
    expect(verdictsOf('Edit order', item, ['Editor'])).toEqual(['missing-control']));

  test('needs review where the role has the capability elsewhere', () =>
    expect(verdictsOf('Edit order', [...item, visit('Editor', '/orders', [button('New order')])], ['Editor'])).toEqual([
      'needs-review',
    ]));

  test.each([
    ['Edit order', 'needs-review'],
    ['Bestellung bearbeiten', 'needs-review'],
    ['Edit orders', 'missing-control'],
  ])('at an address that names no item, named %s, is %s', (name, verdict) => {
    const entries = [
      visit(ADMIN, '/latest', [home, button(name)]),
      visit('Editor', '/latest', [home]),
      visit('Editor', '/orders', [button('New order')]),
    ];
    expect(verdictsOf(name, entries, ['Editor'])).toEqual([verdict]);
  });

  test.each([
    ['Edit order', 'needs-review'],
    ['Orders', 'missing-control'],
  ])('in the site’s bar, named %s, is %s', (name, verdict) => {
    const table = { ...catalog, capabilities: [{ name: 'Edit orders' }, { name: 'View orders' }] };
    const roles = [{ name: 'Editor', allow: ['Edit orders', 'View orders'] }];
    const inBar = link(name, name === 'Orders' ? '/orders' : '/orders/7/edit');
    const entries = [
      ...['/?order_id=7', '/?order_id=8'].map((path) => visit(ADMIN, path, [home, inBar])),
      visit('Editor', '/?order_id=7', [home]),
      visit('Editor', '/?order_id=8', [home, inBar]),
    ];
    const results = resultsIn(entries, 'Editor', { ...documents, catalog: { ...table, roles } });
    expect(results.filter(({ ui }) => ui === 'absent').map((each) => each.verdict)).toEqual([verdict]);
  });
});

describe('a link to an item that the role is refused', () => {
  const table = {
    ...catalog,
    capabilities: [{ name: 'Edit orders' }],
    roles: [{ name: 'Editor', allow: ['Edit orders'] }],
  };
  const edit = (row, id) =>
    link('Edit order', `/orders/${id}/edit`, { section: row, navigation: undefined, bar: undefined });
  const [tea, coffee] = [edit('Tea', 7), edit('Coffee', 8)];
  function verdictWith(shown) {
    const refusal = call('GET /orders/7/edit', 403, { document: true, pageUrl: at('/orders/7/edit') });
    const entries = [
      visit(ADMIN, '/orders', [home, tea]),
      visit('Editor', '/orders', [home, ...shown], { text: ['Your orders'] }),
      sent('Editor', [refusal]),
    ];
    return resultsIn(entries, 'Editor', { ...documents, catalog: table }).find(({ section }) => section === 'Tea')
      .verdict;
  }

  test('needs review where the role has other items in its place', () =>
    expect(verdictWith([coffee])).toBe('needs-review'));
  test('is a finding where the role is offered it', () => expect(verdictWith([tea, coffee])).toBe('backend-refuses'));
  test('is a finding where the role has the capability nowhere', () =>
    expect(verdictWith([button('Help', { section: 'Coffee' })])).toBe('backend-refuses'));
});

test('a refused page is one finding, though a page that the role cannot see links to it too', () => {
  const roles = [{ name: 'Editor', allow: ['View orders'] }];
  const table = { ...catalog, capabilities: [{ name: 'View orders' }], roles };
  const entries = [
    visit(ADMIN, '/start', [home, link('Orders', '/orders')]),
    visit(ADMIN, '/stock', [link('All orders', '/orders', { navigation: undefined, bar: undefined })]),
    visit('Editor', '/start', [home]),
    visit('Editor', '/stock', [], { blocked: true }),
    sent('Editor', [call('GET /orders', 403, { document: true })]),
  ];
  const results = resultsIn(entries, 'Editor', { ...documents, catalog: table }).filter(({ why }) => why);
  expect(Object.fromEntries(results.map(({ name, verdict }) => [name, verdict]))).toEqual({
    Orders: 'under-granted',
    'All orders': 'unverified',
  });
});

describe('a link that is missing from the navigation', () => {
  const create = link('New order', '/orders/new');
  const verdictsWith = (navigation, elsewhere) =>
    verdictsOf(
      'New order',
      [
        visit(ADMIN, '/start', [home, create, button('Help')]),
        visit('Editor', '/start', [...navigation, button('Help')]),
        visit('Editor', '/orders', [...navigation, ...elsewhere]),
      ],
      ['Editor'],
    );

  test('is no finding where the role has no such navigation, and the capability elsewhere', () =>
    expect(verdictsWith([], [button('Add order')])).toEqual(['unverified']));

  test('is no finding where that navigation has only the account’s menu', () =>
    expect(verdictsWith([button('Account', { navigation: true, bar: 'nav' })], [button('Add order')])).toEqual([
      'unverified',
    ]));

  test('is no finding where the role has that navigation on other pages only', () =>
    expect(verdictsWith([link('Start', '/start', { bar: 'breadcrumb' })], [home])).toEqual(['unverified']));

  test('is a finding where other pages have only other links there', () =>
    expect(verdictsWith([], [link('Manual', '/manual')])).toEqual(['missing-control']));

  test('is a finding where the rest of the navigation is there', () =>
    expect(verdictsWith([home], [button('Add order')])).toEqual(['missing-control']));

  test('is a finding where the role has no other way to the capability', () =>
    expect(verdictsWith([], [button('Help')])).toEqual(['missing-control']));
});

test('a control that every role with its capability lacks needs review', () => {
  const roles = ['Editor', 'Chief'].map((name) => ({ name, allow: ['orders:write'] }));
  const entries = [
    visit(ADMIN, '/orders', [home, button('New order')]),
    ...roles.map(({ name }) => visit(name, '/orders', [home])),
  ];
  const results = roles.flatMap(({ name }) =>
    resultsIn(entries, name, { ...documents, catalog: { ...catalog, roles } }),
  );
  const verdicts = (some) =>
    some.map(createConfirmer(some)).flatMap(({ name, verdict }) => (name === 'New order' ? verdict : []));
  expect(verdicts(results)).toEqual(['needs-review', 'needs-review']);
  expect(verdicts(results.filter(({ role }) => role === 'Editor'))).toEqual(['missing-control']);
});

describe('what a role was given', () => {
  const edit = (row) => button(`Edit ${row}`, { row });
  const open = (row) => link(row, `/orders/${row.length}`, { row, navigation: false, bar: undefined });
  const rows = [open('Tea'), open('Coffee')];
  const entries = [
    visit(ADMIN, '/orders', [home, settings, button('Finalise'), button('Help'), ...rows, edit('Tea'), edit('Coffee')]),
    visit('Author', '/orders', [home, button('Help'), ...rows, edit('Tea')]),
    visit(ADMIN, '/options-general', [home, settings, button('Save')]),
    visit('Author', '/options-general', [], { blocked: true }),
  ].flat();
  const given = givenTo(judgeRecord(entries, basisOf('Author', { catalog: undefined, profile: undefined })).pages);
  const withheldOn = (path, controls) =>
    controls.filter((each) => createSeenTest(seenHere(given, at(path)))(each)?.isWithheld).map(({ name }) => name);

  test('is known with no table, row by row', () =>
    expect(
      withheldOn('/orders?page=2', [home, settings, button('Finalise'), button('Help'), edit('Tea'), edit('Coffee')]),
    ).toEqual(['Settings', 'Finalise', 'Edit Coffee']));

  test('covers the controls of a card that the role lacks, but for those that it has elsewhere', () => {
    const card = (row, ...names) => names.map((name) => button(name, { row }));
    const admins = [...card('Sales', 'Move up'), ...card('Health', 'Move up', 'Run checks')];
    const seen = [visit(ADMIN, '/', [home, ...admins]), visit('Author', '/', [home, ...card('Sales', 'Move up')])];
    const { pages } = judgeRecord(seen.flat(), basisOf('Author', { catalog: undefined, profile: undefined }));
    const stateOf = createSeenTest(seenHere(givenTo(pages), at('/')));
    expect(admins.filter((each) => stateOf(each)?.isWithheld).map(({ name }) => name)).toEqual(['Run checks']);
  });

  test.each([
    ['under another label', '/orders', [button('Open Tea', { row: 'Ann is editing' })], false],
    ['on another page of the kind', '/orders?page=2', [edit('Tea')], false],
    ['nowhere', '/orders', [], true],
  ])('where the role has the row %s (%s)', (_, path, controls, isWithheld) => {
    const seen = [
      visit(ADMIN, '/orders', [home, edit('Tea')]),
      ...(path === '/orders' ? [] : [visit(ADMIN, path, [home, edit('Tea')]), visit('Author', '/orders', [home])]),
      visit('Author', path, [home, ...controls]),
    ];
    const { pages } = judgeRecord(seen.flat(), basisOf('Author', { catalog: undefined, profile: undefined }));
    expect(createSeenTest(seenHere(givenTo(pages), at('/orders')))(edit('Tea'))?.isWithheld ?? false).toBe(isWithheld);
  });

  test('covers a button in the site’s bar on the pages where the role lacks it, and on no other', () => {
    const bulk = button('Bulk select', { navigation: true, bar: 'nav' });
    const seen = [
      ...['/orders', '/stock'].map((path) => visit(ADMIN, path, [home, bulk])),
      visit('Author', '/orders', [home, bulk]),
      visit('Author', '/stock', [home]),
    ];
    const { pages } = judgeRecord(seen.flat(), basisOf('Author', { catalog: undefined, profile: undefined }));
    const isWithheldOn = (path) => createSeenTest(seenHere(givenTo(pages), at(path)))(bulk)?.isWithheld;
    expect(['/orders', '/stock', '/help'].filter(isWithheldOn)).toEqual(['/stock']);
  });

  test('covers all of a page that was refused', () =>
    expect(withheldOn('/options-general', [home, button('Save')])).toEqual(['Save']));

  test('covers only the navigation of a page that was not visited', () =>
    expect(withheldOn('/stock', [home, settings, button('Finalise')])).toEqual(['Settings']));

  test('is a valid part of a profile, and holds no text of the app', () => {
    expect(seenSchema.parse({ author: given })).toEqual({ author: given });
    expect(JSON.stringify(given)).not.toMatch(/tea|coffee|orders|finalise/i);
  });

  test('keeps the later visit of each page when two are merged', () => {
    const page = (date) => ({ date, withheld: [], offered: [] });
    const [mine, theirs] = [
      { a: page('2026-03-01'), b: page('2026-03-01') },
      { a: page('2026-01-01'), c: page('2026-01-01') },
    ];
    expect(mergeSeen({ author: mine }, { author: theirs })).toEqual({ author: { ...theirs, ...mine } });
  });
});

test.each([
  ['has got a name', { name: '' }, {}],
  ['was named by a generated id', { name: 'x7Qk29ZpLm0aB3cD4eF5g' }, {}],
  ['had its row’s title in its name', { name: 'Delete “Tea”' }, { name: 'Delete “…”', rows: ['Tea'] }],
  ['is now known to be in a row', { name: 'Tea', key: 'Tea' }, { name: 'Tea', rows: ['Tea'] }],
  ['was named with its icon’s style rules', { name: '.bin_svg__a{fill:none} Delete' }, {}],
  ['had a date in its key', { name: 'Delete 2024-01-02' }, { name: 'Delete 2024-01-02', key: 'Delete' }],
  ['was named twice', { name: 'Delete Delete' }, {}],
  ['was named with its icon', { name: 'trash-can Delete' }, {}],
  [
    'has got a binding',
    { capability: null, catalog: 'unknown', backend: 'refused' },
    { backend: 'refused', why: 'Its name.' },
  ],
])('a finding of a baseline is still known when its control %s', (_, before, now) => {
  const [earlier, later] = [control(before), control(now)];
  expect(later.id).not.toBe(earlier.id);
  expect(compareReports(reportOf([earlier]), reportOf([later]))).toMatchObject({
    added: [],
    fixed: [],
    unchanged: [later],
  });
});

test.each([
  ['the item’s own address', '/invoices/7', 'unknown'],
  ['an address that deletes', '/invoices/7/delete', 'allowed'],
])('for a Delete link to %s (%s), a load of that page leaves the backend %s', (_, path, backend) => {
  const text = ['Invoice seven is due on Friday', 'It was sent to the shop in Leeds', 'The total is forty pounds'];
  const entries = [
    visit(ADMIN, '/invoices', [home, link('Delete invoice', path, { navigation: undefined, bar: undefined })]),
    visit('Author', '/invoices', [home]),
    ...[ADMIN, 'Author'].flatMap((role) => [
      visit(role, path, [home, button('Print')], { text }),
      sent(role, load(path)),
    ]),
  ];
  expect(resultsIn(entries, 'Author', documents).find(({ name }) => name === 'Delete invoice').backend).toBe(backend);
});

test.each([
  ['refused', ['backend-open', 'agrees']],
  ['served too', ['needs-review', 'needs-review']],
])('a hidden menu item whose page opens by its address, where another role is %s, gives %j', (other, verdicts) => {
  const item = link('Action Log', '/log/list', { role: 'menuitem' });
  const logs = { ...catalog, capabilities: [{ name: 'menu access on Action Log' }], roles: catalog.roles.slice(1) };
  const served = (role) => [
    visit(role, '/log/list', [home, button('Filter')], { text: ['Ada signed in', 'Ada made a chart'] }),
    sent(role, load('/log/list')),
  ];
  const refusal = call('GET /log/list', 403, { document: true, pageUrl: at('/log/list') });
  const entries = [
    visit(ADMIN, '/', [home, item]),
    ...['Author', 'Guest'].map((role) => visit(role, '/', [home])),
    ...[ADMIN, 'Author'].flatMap(served),
    ...(other === 'refused' ? [sent('Guest', [refusal])] : served('Guest')),
  ];
  const results = ['Author', 'Guest'].flatMap((role) =>
    resultsIn(entries, role, { catalog: logs, profile: undefined }),
  );
  const judged = results.map(createConfirmer(results)).filter(({ name }) => name === 'Action Log');
  expect(judged.map(({ verdict }) => verdict)).toEqual(verdicts);
});

test.each([
  ['/profile.php', 'Author archive', 'unverified'],
  ['/users/7/edit', 'Profile', 'unverified'],
  ['/users/7/edit', 'Mein Konto', 'unverified'],
  ['/users/7/edit', 'Sam', 'exposed-control'],
  ['/profile.php?user=7', 'Sam', 'exposed-control'],
])('Edit User, offered as a link to %s under the heading %s and denied, is %s', (path, heading, verdict) => {
  const users = { ...catalog, capabilities: [{ name: 'edit_users' }], roles: catalog.roles.slice(1) };
  const entries = [ADMIN, 'Author'].map((role) => visit(role, '/people/7', [link('Edit User', path)], { heading }));
  expect(resultsIn(entries, 'Author', { catalog: users, profile: undefined })[0].verdict).toBe(verdict);
});

test.each([
  [['can read on Query'], 'exposed-control'],
  [['can read on Query', 'can view query on Dashboard'], 'unverified'],
])('View query, with the capabilities %j, is %s', (names, verdict) => {
  const roles = [{ name: 'Author', allow: names.slice(1) }];
  const queries = { catalog: { ...catalog, capabilities: names.map((name) => ({ name })), roles }, profile: undefined };
  const entries = [ADMIN, 'Author'].map((role) => visit(role, '/charts/7', [button('View query')]));
  expect(resultsIn(entries, 'Author', queries)[0].verdict).toBe(verdict);
});

test.each([
  ['only on a page that is refused is no finding', '/drafts', [], []],
  ['only on a refused list that adds its paging to its address is none', '/drafts?page=1', [], []],
  ['on an open page too is a finding', '/drafts', [link('Archive', '/archive')], ['/', '/drafts']],
])('a refused link that is shown %s', (_, address, atHome, pages) => {
  const tabs = [home, link('Drafts', '/drafts'), link('Archive', '/archive')];
  const entries = [ADMIN, 'Author'].flatMap((role) => [
    visit(role, '/', [home, ...atHome]),
    visit(role, address, tabs),
    ...['/drafts', '/archive'].map((path) => sent(role, load(path, { [`/api${path}`]: role === ADMIN ? 200 : 403 }))),
  ]);
  const found = resultsIn(entries, 'Author', documents).filter(({ verdict }) => verdict === 'exposed-control');
  expect(found.map(({ page }) => page).sort()).toEqual(pages);
});
