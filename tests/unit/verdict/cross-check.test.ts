import { describe, expect, test } from 'vitest';
import { checkPage } from '../../fixtures/check-page';
import { control, evidence, profile, record } from '../../fixtures/shop';

const check = (role, page, rest?) => checkPage({ assignments: [{ role }] }, page, rest).results;

const verdicts = (...args) => Object.fromEntries(check(...args).map(({ name, verdict }) => [name, verdict]));
const disabled = { instances: [{ state: 'disabled' }] };
const inRows = (...rows) => ({ instances: rows.map((row) => ({ row, state: 'offered' })) });

describe('withheld', () => {
  const admin = record([control('create')]);

  test('a control that the admin has and the role lacks is missing', () => {
    expect(verdicts('Clerk', record([]), { admin })).toEqual({ create: 'missing-control' });
    expect(verdicts('Clerk', record([control('create', disabled)]), { admin })).toEqual({ create: 'missing-control' });
    expect(verdicts('Viewer', record([]), { admin })).toEqual({ create: 'agrees' });
  });

  test.each([
    ['there is no reference', record([control('create', disabled)]), undefined],
    [
      'the reference is of another address',
      record([control('create', disabled)]),
      { ...admin, url: 'http://shop.test/orders?b' },
    ],
    ['it is disabled for the admin too', record([control('create', disabled)]), record([control('create', disabled)])],
    ['the page is still loading', record([], { settled: false }), admin],
    ['the page shows an error', record([], { blocked: true }), admin],
    ['it came by itself for the admin', record([]), record([control('create', { transient: true })])],
    ['its row is absent', record([]), record([control('create', inRows('A'))])],
    [
      'its row was only on an earlier load',
      record([], { rows: [{ label: 'A', gone: true }] }),
      record([control('create', inRows('A'))]),
    ],
  ])('it is not withheld where %s', (_, page, reference) => {
    expect(verdicts('Clerk', page, { admin: reference })).toEqual({ create: 'unverified' });
  });

  test.each([
    ['is shut for the role alone', true, false, {}, 'unverified'],
    ['is open for both', true, true, {}, 'missing-control'],
    ['is shut for both', false, false, {}, 'missing-control'],
    ['is shut for the role, but in the navigation', true, false, { navigation: true }, 'missing-control'],
  ])('where a part of the page %s', (_, forAdmin, forRole, more, verdict) => {
    const fold = (startsOpen) => control('Drafts', { startsOpen, ...more });
    const reference = record([control('create'), fold(forAdmin)]);
    expect(verdicts('Clerk', record([fold(forRole)]), { admin: reference }).create).toBe(verdict);
  });

  test.each([
    ['most of the page came late for both', ['a', 'b'], ['a', 'b'], 'missing-control'],
    ['the role has none of what came late', ['a', 'b'], ['c'], 'unverified'],
    ['most of the page was there before', ['a'], ['a', 'b', 'c'], 'unverified'],
  ])('a control that came late for the admin, where %s', (_, late, shown, verdict) => {
    const controlsOf = (names) => names.map((name) => control(name, { transient: ['create', ...late].includes(name) }));
    const admin = record(controlsOf([...new Set(['create', ...late, ...shown])]));
    expect(verdicts('Clerk', record(controlsOf(shown)), { admin }).create).toBe(verdict);
  });

  test('a blank page withholds nothing of a full one', () => {
    const full = record(['create', 'a', 'b', 'c', 'd'].map((name) => control(name)));
    expect(verdicts('Clerk', record([]), { admin: full }).create).toBe('unverified');
    const clickedEarlier = record([control('a')], { heading: '', activated: [{ key: control('a').key }] });
    expect(verdicts('Clerk', clickedEarlier, { admin: full }).create).toBe('unverified');
  });

  test('an error page withholds a link only where it draws the navigation around it', () => {
    const [home, link] = ['home', 'create'].map((name) => control(name, { navigation: true }));
    const withLinks = { admin: record([home, link]) };
    expect(verdicts('Clerk', record([home], { blocked: true }), withLinks).create).toBe('missing-control');
    expect(verdicts('Clerk', record([], { blocked: true }), withLinks).create).toBe('unverified');
  });

  test('the same control under another heading is not absent', () => {
    const moved = record([control('create', { key: '/orders|Hello clerk|create' })]);
    expect(check('Clerk', moved, { admin }).map(({ verdict }) => verdict)).toEqual(['agrees', 'unverified']);
  });

  test('a closed menu is not absence, an opened one is, and so is one whose opener is withheld', () => {
    const more = control('more');
    const withMenu = record([more, control('create', { popup: 'menu', openedBy: more.key })]);
    const [, closed] = check('Clerk', record([more]), { admin: withMenu });
    expect(closed).toMatchObject({
      verdict: 'unverified',
      openedBy: ['more'],
      summary: expect.stringContaining('Open “more”'),
    });
    expect(verdicts('Clerk', record([more], { opened: [{ key: more.key }] }), { admin: withMenu }).create).toBe(
      'missing-control',
    );
    expect(verdicts('Clerk', record([]), { admin: withMenu }).create).toBe('missing-control');
  });

  test('a binding that expects its control needs no reference', () => {
    const bindings = [{ ...profile.bindings[0], expected: true }];
    expect(verdicts('Clerk', record([]), { profile: { ...profile, bindings } })).toEqual({
      'New order': 'missing-control',
    });
  });

  test('a toggle bound by name is not missing while its other face is offered', () => {
    const bound = { requires: { allOf: ['View orders'] }, withhold: 'disabled' };
    const [watch, unwatch] = ['Watch', 'Unwatch'].map((name) => control(name, { bound }));
    expect(verdicts('Viewer', record([watch]), { admin: record([unwatch]) })).toEqual({
      Watch: 'agrees',
      Unwatch: 'unverified',
    });
  });
});

describe('evidence', () => {
  const page = record([control('refund')]);
  const about = { controlKey: '/orders||refund' };

  test('a page counts once its permission reply was narrowed, and is labelled', () => {
    expect(verdicts('Viewer', page, { doubt: { code: 'not-narrowed' } })).toEqual({ refund: 'unverified' });
    const [result] = check('Viewer', { ...page, narrowedTo: 'Viewer' });
    expect(result).toMatchObject({ verdict: 'exposed-control', simulated: true });
    expect(result.summary).toContain('catalog and page only, backend untested');
  });

  test('the evidence of another scope, and an unsure reply, count for nothing', () => {
    const others = [
      evidence('Viewer', 'allowed', { ...about, scope: 'HR' }),
      evidence('Viewer', 'inconclusive', about),
    ];
    expect(check('Viewer', page, { evidence: others })[0].backend).toBe('unknown');
  });

  test('the page of an account that is signed out says nothing', () => {
    expect(verdicts('Viewer', page, { doubt: { code: 'wrong-account', problem: 'Expired.' } })).toEqual({
      refund: 'unverified',
    });
  });

  test('a real request outranks a later check, and both are shown', () => {
    const both = [
      evidence('Viewer', 'allowed', about),
      evidence('Viewer', 'refused', { how: 'asked', capability: 'Refund orders' }),
    ];
    expect(check('Viewer', page, { evidence: both })[0]).toMatchObject({ verdict: 'over-granted', evidence: both });
  });

  test('the read that fills a dialog does not show that its action is allowed', () => {
    const read = evidence('Viewer', 'allowed', {
      ...about,
      request: { method: 'GET', url: 'http://shop.test/form', status: 200 },
    });
    const opened = { ...page, opened: [{ key: about.controlKey }] };
    expect(verdicts('Viewer', opened, { evidence: [read] })).toEqual({ refund: 'exposed-control' });
  });
});

describe('rows', () => {
  const rows = [
    { label: 'Mine', facts: { own: true } },
    { label: 'Theirs', facts: { own: false } },
  ];
  const page = record([control('delete', inRows('Mine', 'Theirs'))], { rows });
  const sides = (results) => results.map(({ rows: labels, verdict }) => `${labels}: ${verdict}`);

  test('one control is split only where decisions differ', () => {
    expect(sides(check('Viewer', page))).toEqual(['Mine,Theirs: exposed-control']);
    expect(sides(check('Clerk', page))).toEqual(['Mine: agrees', 'Theirs: exposed-control']);
  });

  test('success on an own row, or a check of the capability, says nothing of another row', () => {
    const own = evidence('Clerk', 'allowed', { controlKey: '/orders||delete', bindingIds: ['delete'], row: 'Mine' });
    const asked = evidence('Clerk', 'allowed', { how: 'asked', capability: 'Delete orders' });
    expect(check('Clerk', page, { evidence: [own, asked] }).map(({ backend }) => backend)).toEqual([
      'allowed',
      'unknown',
    ]);
  });
});

describe('dialogs', () => {
  const opener = control('refund');
  const confirm = (more) =>
    control('confirm', { bound: { ...opener.bound, id: 'confirm' }, popup: 'dialog', openedBy: opener.key, ...more });

  test('the control that confirms an action does not repeat its finding', () => {
    expect(verdicts('Viewer', record([opener, confirm()]))).toEqual({
      refund: 'exposed-control',
      confirm: 'unverified',
    });
  });

  test('it keeps a finding that says more than that of its opener', () => {
    const sent = evidence('Viewer', 'allowed', { bindingIds: ['confirm'] });
    expect(verdicts('Viewer', record([opener, confirm()]), { evidence: [sent] }).confirm).toBe('over-granted');
  });
});

describe('a link to the page that it is on', () => {
  const url = 'http://shop.test/refunds';
  const at = { url, heading: 'Refund log', title: 'Shop' };
  const link = { role: 'link', name: 'Refund log', navigation: true, href: url };

  function backendOf(change, kind = 'allowed', page = at) {
    const load = evidence('Viewer', kind, { pageLoad: true, request: { method: 'GET', url, status: 200 } });
    const admin = record([control('refund', { ...link, ...change })], at);
    return check('Viewer', record([], page), { admin, evidence: [load] })[0].backend;
  }

  test("has the page's load, where it is called as the page is", () => {
    expect(backendOf({})).toBe('allowed');
    expect(backendOf({ name: 'Refunds (3)' })).toBe('allowed');
    expect(backendOf({}, 'refused', { ...at, heading: 'Access denied', blocked: true })).toBe('refused');
  });

  test.each([
    ['has no target, as with href="" or href="#"', { href: undefined }],
    ['jumps within the page', { href: `${url}#top` }],
    ['ends in a bare #', { href: `${url}#` }],
    ['is named for an action', { name: 'Clear refund log' }],
    ['is in the content', { navigation: undefined }],
    ["is a form's button", { role: 'button' }],
    ['is a menu item', { role: 'menuitem' }],
  ])('has none where it %s', (_, change) => {
    expect(backendOf(change)).toBe('unknown');
    expect(backendOf(change, 'refused')).toBe('unknown');
  });
});

test('an unbound control keeps what its name suggests', () =>
  expect(check('Viewer', record([control('Money back', { suggested: ['Refund orders'] })]))).toMatchObject([
    { capability: null, suggested: ['Refund orders'], verdict: 'unverified' },
  ]));
