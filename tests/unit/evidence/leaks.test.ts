import { describe, expect, test } from 'vitest';
import { othersItems } from '@/shared/explore/others-items';
import { readsToAskAsAnyone, readsToReplay } from '@/shared/explore/reads';
import { contentOfReply } from '@/shared/http/reply-content';
import { valueDigest, valuesInText } from '@/shared/page/values';
import { readsOfTraffic } from '@/shared/record/read-entries';
import { createRedactor } from '@/shared/record/redaction';
import {
  accountAs,
  ADMIN,
  at,
  basisOf,
  button,
  call,
  clickOn,
  link,
  load,
  resultsIn,
  sent,
  visit,
} from '../../fixtures/seen';
import { catalog } from '../../fixtures/shop';

const ROLE = 'Clerk';

/** A table that says yes, no or own of the role. */
function tableOf(cells) {
  const names = (answer) => Object.keys(cells).filter((name) => cells[name] === answer);
  const own = { capabilities: names('own'), effect: 'allow', when: [{ fact: 'own', is: [true] }] };
  const roles = [{ name: ROLE, allow: names('yes'), grants: names('own').length ? [own] : [] }];
  return {
    profile: undefined,
    catalog: { ...catalog, capabilities: Object.keys(cells).map((name) => ({ name })), roles },
  };
}

function read(roles, page, line, json, { status = 200, body = undefined, click = undefined, ...more } = {}) {
  const exchange = call(line, status, { pageUrl: at(page), ...(click && clickOn(click, { path: page })) });
  const whole = { ...exchange, request: { ...exchange.request, body }, reply: { status, body: JSON.stringify(json) } };
  const observer = { account: accountAs(roles), redact: createRedactor() };
  return readsOfTraffic([whole], observer).map((entry) => ({ ...entry, ...more }));
}
const replayed = (page, line, json, more = {}) => read(ROLE, page, line, json, { how: 'probed', ...more });

/** `columns` are the texts that the page draws, by their label. */
function shown(roles, path, heading, columns, controls = [], more = {}) {
  const values = Object.entries(columns).map(([label, texts]) => ({ label, digests: texts.flatMap(valuesInText) }));
  const all = [{ label: '', digests: valuesInText(heading) }, ...values];
  return [
    ...sent(roles, load(path)),
    ...visit(roles, path, controls, { heading, values: all, text: Object.values(columns).flat(), ...more }),
  ];
}

/** With a refusal for each read that the audit would send with no sign-in, unless the test has its own reply. */
function withAnyones(entries, documents) {
  const refusals = readsToAskAsAnyone(entries.flat(), basisOf(ROLE, documents)).map(({ request }) =>
    replayed('/', `GET ${new URL(request.url).pathname}`, {}, { status: 401, anonymous: true, at: 0 }),
  );
  return resultsIn([...entries, ...refusals], ROLE, documents);
}

const flagged = (entries, cells) =>
  withAnyones(entries, cells ? tableOf(cells) : { catalog: undefined, profile: undefined })
    .filter(({ verdict }) => !['agrees', 'unverified'].includes(verdict))
    .map(({ name, verdict }) => `${verdict}: ${name}`);

const PAY = [
  { month: 'March', sum: 12400 },
  { month: 'April', sum: 13950 },
];

describe('a page that turns the role away', () => {
  const DENIED = { 'View payroll': 'no' };
  const payroll = (endpoint = '/api/payroll', links = [link('Payroll', '/payroll')]) => [
    shown(ADMIN, '/', 'Home', { '': ['Good day'] }, [link('Home', '/'), ...links]),
    shown(ROLE, '/', 'Home', { '': ['Good day'] }, [link('Home', '/')]),
    shown(ADMIN, '/payroll', 'Payroll', { Month: ['March', 'April'], Sum: ['12,400', '13,950'] }),
    shown(ROLE, '/payroll', 'Payroll', { '': ['Access denied'] }),
    read(ADMIN, '/payroll', `GET ${endpoint}`, PAY),
  ];
  const served = replayed('/payroll', 'GET /api/payroll', PAY);

  test('is open where its data is served, and its link has the one finding', () => {
    expect(flagged([...payroll(), served], DENIED)).toEqual(['backend-open: Payroll']);
  });

  test('has the finding itself where nothing links to it', () => {
    expect(flagged([...payroll(undefined, []), served], DENIED)).toEqual(['backend-open: Payroll']);
  });

  test('is open where a request of another name brings what it shows', () => {
    const entries = [...payroll('/api/ledger'), replayed('/payroll', 'GET /api/ledger', PAY)];
    expect(flagged(entries, DENIED)).toEqual(['backend-open: Payroll']);
  });

  test.each([
    ['a refusal', { error: 'Forbidden' }, 403],
    ['an empty list', [], 200],
    ['the role’s own row', PAY.slice(1), 200],
    [
      'other data of the same length',
      [
        { month: 'Marts', sum: 22400 },
        { month: 'Avril', sum: 23950 },
      ],
      200,
    ],
  ])('is not open where the reply is %s', (_, json, status) => {
    expect(flagged([...payroll(), replayed('/payroll', 'GET /api/payroll', json, { status })], DENIED)).toEqual([]);
  });

  test('is not open by data that another page of the role’s fetches', () => {
    expect(flagged([...payroll(), read(ROLE, '/', 'GET /api/payroll', PAY)], DENIED)).toEqual([]);
  });

  test('is not open by a picker’s data, while its own is refused', () => {
    const months = ['March', 'April'];
    const picker = [
      read(ADMIN, '/payroll', 'GET /api/months', months),
      replayed('/payroll', 'GET /api/months', months),
    ];
    const refusal = replayed('/payroll', 'GET /api/ledger', {}, { status: 403 });
    expect(flagged([...payroll('/api/ledger'), ...picker, refusal], DENIED)).toEqual([]);
  });

  test('gives no finding for public data, and only asks for a look where the table denies it', () => {
    const entries = [...payroll(), served, replayed('/payroll', 'GET /api/payroll', PAY, { anonymous: true })];
    expect(flagged(entries, DENIED)).toEqual(['needs-review: Payroll']);
    expect(flagged(entries, undefined)).toEqual([]);
  });

  test('gives no finding until it is known whether its data is public', () => {
    const results = resultsIn([...payroll(), served], ROLE, tableOf(DENIED));
    expect(results.find(({ name }) => name === 'Payroll').verdict).toBe('needs-review');
  });

  test('is asked for with no sign-in only where a verdict rests on it', () => {
    const asked = (entries) =>
      readsToAskAsAnyone(entries.flat(), basisOf(ROLE, tableOf(DENIED))).map(({ request }) => request.url);
    expect(asked([...payroll(), served])).toEqual([at('/api/payroll')]);
    expect(asked([...payroll(), replayed('/payroll', 'GET /api/payroll', [])])).toEqual([]);
  });

  test('stays under-granted where the role may have it', () => {
    expect(flagged([...payroll(), served], { 'View payroll': 'yes' })).toEqual(['under-granted: Payroll']);
  });

  test('does not open an action by the data of its form', () => {
    const entries = [...payroll(undefined, [link('Edit payroll', '/payroll')]), served];
    expect(flagged(entries, { 'Edit payroll': 'no' })).toEqual([]);
  });
});

describe('a page that the role is served', () => {
  const STAFF = [
    { name: 'Ann Lee', pay: 91000 },
    { name: 'Bo Kim', pay: 48500 },
    { name: 'Cy Roe', pay: 39250 },
  ];
  const Name = STAFF.map(({ name }) => name);
  const Salary = ['$91,000.00', '$48,500.00', '$39,250.00'];
  const staff = (json, columns = { Name }) => [
    shown(ADMIN, '/staff', 'Staff', { Name, Salary }),
    read(ADMIN, '/staff', 'GET /api/staff', STAFF),
    shown(ROLE, '/staff', 'Staff', columns),
    read(ROLE, '/staff', 'GET /api/staff', json),
  ];

  test.each([
    [{ 'View staff salaries': 'no' }, ['backend-open: Salary']],
    [{ 'View salaries': 'yes' }, []],
    [{ 'Edit salaries': 'no', 'View salary bands': 'no' }, ['needs-review: Salary']],
    [undefined, ['needs-review: Salary']],
  ])('has a hidden column judged by the table %o', (cells, expected) => {
    expect(flagged(staff(STAFF), cells)).toEqual(expected);
  });

  test('may be sent the role’s own value of a hidden column', () => {
    const own = STAFF.map((row, index) => (index ? { name: row.name } : row));
    expect(flagged(staff(own), { 'View salaries': 'no' })).toEqual([]);
  });

  test('withholds nothing where it draws the values in another way', () => {
    const cards = { '': ['Ann Lee: 91.000 €', 'Bo Kim: 48.500 €', 'Cy Roe earns 39,250'], Name };
    expect(flagged(staff(STAFF, cards), { 'View salaries': 'no' })).toEqual([]);
  });

  test.each([
    ['Staff', undefined, ['backend-open: Staff of others']],
    ['Staff', 'plus', []],
    ['Add staff', undefined, []],
  ])('lacks some of the items that %s with the icon %s loads', (name, icon, expected) => {
    const [opener, kinds] = [button(name, { icon }), ['Intern', 'Contractor', 'Manager']];
    const reply = kinds.map((kind) => ({ kind }));
    const entries = [
      shown(ADMIN, '/staff', 'Staff', { '': kinds }, [opener]),
      shown(ROLE, '/staff', 'Staff', { '': kinds.slice(0, 1) }),
      read(ADMIN, '/staff', 'GET /api/staff/kinds', reply, { click: opener }),
      replayed('/staff', 'GET /api/staff/kinds', reply),
    ];
    expect(flagged(entries, { 'View staff': 'own' }).filter((each) => each.startsWith('backend'))).toEqual(expected);
  });

  test('leaks the rows that only the browser filters out', () => {
    const entries = staff(STAFF, { Name: Name.slice(0, 1), Salary: Salary.slice(0, 1) });
    expect(flagged(entries, { 'View staff': 'own' })).toEqual(['backend-open: staff of others']);
    expect(flagged(entries, { 'View staff': 'yes' })).toEqual([]);
  });

  test('leaks what a withheld tab would fetch', () => {
    const click = button('Payroll', { role: 'tab' });
    const entries = [
      shown(ADMIN, '/staff', 'Staff', { Name, Month: ['March', 'April'], Sum: ['12,400', '13,950'] }, [click]),
      read(ADMIN, '/staff', 'GET /api/ledger', PAY, { click }),
      shown(ROLE, '/staff', 'Staff', { Name }),
      replayed('/staff', 'GET /api/ledger', PAY),
    ];
    expect(flagged(entries, { 'View payroll': 'no' })).toEqual(['backend-open: Payroll']);
  });
});

describe('an item that the role’s list leaves out', () => {
  const row = (title, id) => link(title, `/invoices/${id}`, { navigation: undefined, bar: undefined, row: title });
  const ITEM = { Customer: ['Lakeside Hotel'], Total: ['8,420'] };
  const invoices = ({ rows = [row('Paper', 1)], item = ITEM } = {}) => [
    shown(ADMIN, '/invoices', 'Invoices', { Title: ['Paper', 'Retreat'] }, [row('Paper', 1), row('Retreat', 2)]),
    shown(ROLE, '/invoices', 'Invoices', { Title: rows.map(({ name }) => name) }, rows),
    shown(ADMIN, '/invoices/2', 'Retreat', ITEM),
    shown(ROLE, '/invoices/2', 'Retreat', item),
  ];

  test.each([
    [{ 'View invoices': 'own' }, ['backend-open: Invoices of others']],
    [{ 'View own invoices': 'yes', 'View all invoices': 'no' }, ['backend-open: Invoices of others']],
    [{ 'View invoices': 'yes', "View other users' invoices": 'no' }, ['backend-open: Invoices of others']],
    [{ 'View invoices': 'yes' }, []],
    [undefined, ['needs-review: Invoices of others']],
  ])('and that opens by its address is judged by the table %o', (cells, expected) => {
    expect(flagged(invoices(), cells)).toEqual(expected);
  });

  test.each([
    ['id=1', ['needs-review: Invoices of others']],
    ['create=1', []],
  ])('is told from the form for a new one, at ?%s', (query, expected) => {
    const path = `/invoices/form?${query}`;
    const entries = [
      shown(ADMIN, '/invoices', 'Invoices', { Title: ['Paper'] }, [link('Next', path, { navigation: undefined })]),
      shown(ROLE, '/invoices', 'Invoices', { Title: ['Paper'] }),
      ...[ADMIN, ROLE].map((roles) => shown(roles, path, 'Invoice', ITEM)),
    ];
    expect(flagged(entries, { 'View invoices': 'own' })).toEqual(['needs-review: Next', ...expected]);
  });

  test('is sampled once by an exploration, unless it is excluded', () => {
    const [admins, roles] = invoices();
    expect(othersItems(admins, [roles, roles], [at('/invoices/1')], [])).toEqual([at('/invoices/2')]);
    expect(othersItems(admins, [roles], [at('/invoices/2')], [])).toEqual([]);
    expect(othersItems(admins, [roles], [], ['/invoices/*'])).toEqual([]);
  });

  test('is no finding where it is listed, where its page is empty, or where it is public', () => {
    const OWN = { 'View invoices': 'own' };
    expect(flagged(invoices({ rows: [row('Retreat', 2)] }), OWN)).toEqual([]);
    expect(flagged(invoices({ item: { '': ['Ask its owner'] } }), OWN)).toEqual([]);
    const open = replayed('/invoices/2', 'GET /invoices/2', ['Retreat', 'Lakeside Hotel', 8420], { anonymous: true });
    expect(flagged([...invoices(), open], OWN)).toEqual(['needs-review: Invoices of others']);
  });
});

test('only whole reads that brought content, and that the role did not make, are replayed', () => {
  const query = (text) => ({ body: JSON.stringify({ query: text }) });
  const entries = [
    read(ADMIN, '/', 'GET /api/payroll', PAY),
    read(ADMIN, '/', 'POST /graphql', { data: { PAY } }, query('{ payroll { sum } }')),
    read(ADMIN, '/', 'POST /graphql', { data: { PAY } }, query('mutation { pay { sum } }')),
    read(ADMIN, '/', 'POST /api/payroll', PAY),
    read(ADMIN, '/', 'GET /api/payroll/7/delete', PAY),
    read(ADMIN, '/', 'GET /api/logout', PAY),
    read(ADMIN, '/', 'GET /api/export?access_token=abc123', PAY),
    read(ADMIN, '/', 'GET /api/empty', []),
    read(ADMIN, '/', 'GET /api/staff', PAY),
    read(ROLE, '/', 'GET /api/staff', []),
  ];
  expect(readsToReplay(entries.flat(), {}).map(({ request }) => request)).toEqual([
    { method: 'GET', url: at('/api/payroll') },
    { method: 'POST', url: at('/graphql'), ...query('{ payroll { sum } }') },
  ]);
});

test('a reply is kept as digests, without its secrets, ids, times and flags', () => {
  const row = { id: 7001, apiToken: 'abcdef', at: '2026-01-02T03:04:05Z', paid: true, sum: 12400.5 };
  expect(contentOfReply(JSON.stringify({ rows: [row], by: { 'ann@shop.test': 'Ann' } }))).toEqual([
    { path: 'rows[].sum', digests: [valueDigest('$12,400.50')] },
    { path: 'by.*', digests: [valueDigest('ann')] },
  ]);
});
