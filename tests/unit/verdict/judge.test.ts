import { describe, expect, test } from 'vitest';
import { personaLabel } from '@/shared/decision/persona';
import { groupFindings } from '@/shared/report/same-fault';
import { isFinding } from '@/shared/verdict/types';
import { ADMIN, at, button, call, clickOn, link, load, resultsIn, sent, verdictsIn, visit } from '../../fixtures/seen';
import { catalog, profile } from '../../fixtures/shop';

const refund = button('Refund', { selectors: ['.refund'] });
const refunded = (roles, status = 200) => sent(roles, [call('POST /refunds', status, clickOn(refund))]);

describe('whose evidence counts', () => {
  test("neither the admin's page nor the admin's replies do", () =>
    expect(verdictsIn([visit(ADMIN, '/orders', [refund]), refunded(ADMIN)], 'Viewer')).toEqual({
      Refund: 'unverified',
    }));

  test("another role's do not", () =>
    expect(resultsIn([visit('Viewer', '/orders', [refund]), refunded('Clerk')], 'Viewer')).toMatchObject([
      { backend: 'unknown' },
    ]));

  test('an open capability is found with no control on the page', () => {
    const asked = { ...refunded('Viewer')[0], cause: undefined, how: 'asked', capability: 'Refund orders' };
    expect(verdictsIn([visit('Viewer', '/orders'), asked], 'Viewer')).toEqual({ 'Refund orders': 'backend-open' });
  });
});

test('with a catalog, page and backend alone do not agree', () => {
  const ship = button('Ship');
  const seen = [visit('Viewer', '/orders', [ship]), sent('Viewer', [call('POST /ship', 200, clickOn(ship))])];
  expect(verdictsIn(seen, 'Viewer')).toEqual({ Ship: 'unverified' });
  expect(verdictsIn(seen, 'Viewer', { catalog: undefined, profile: undefined })).toEqual({ Ship: 'agrees' });
});

describe('a page that answers 200', () => {
  const menu = [link('Orders', '/orders'), link('Refund orders', '/refunds', { selectors: ['.refund'] })];
  const content = { heading: 'Refunds', text: ['Refunds of this month', 'Total paid back'] };
  const admin = [
    visit(ADMIN, '/orders', menu),
    visit(ADMIN, '/refunds', [...menu, button('Export')], content),
    sent(ADMIN, [...load('/orders'), ...load('/refunds')]),
  ];
  const linkOf = (role, seen, traffic = load('/refunds')) =>
    resultsIn([...admin, visit(role, '/orders', menu), seen, sent(role, traffic)], role).find(
      ({ name, page }) => name === 'Refund orders' && page === '/orders',
    );

  test("is allowed where it has the admin's content", () =>
    expect(linkOf('Viewer', visit('Viewer', '/refunds', [...menu, button('Export')], content))).toMatchObject({
      verdict: 'over-granted',
    }));

  test.each([
    'Sorry, you are not allowed to access this page.',
    'Sie haben keine Berechtigung für diese Seite.',
    'Upgrade your plan to use refunds.',
  ])('is refused where it says "%s" under the same heading', (notice) =>
    expect(linkOf('Manager', visit('Manager', '/refunds', menu, { heading: 'Refunds', text: [notice] }))).toMatchObject(
      { verdict: 'backend-refuses' },
    ),
  );

  test('is never allowed, and gives no finding alone, where an unknown text replaces the content', () => {
    const notice = (role) => visit(role, '/refunds', menu, { heading: 'Refunds', text: ['Ei käyttöoikeutta.'] });
    expect(linkOf('Viewer', notice('Viewer'))).toMatchObject({ backend: 'refused', verdict: 'exposed-control' });
    expect(linkOf('Manager', notice('Manager'))).toMatchObject({ verdict: 'needs-review' });
  });

  test('is not allowed on a title and a heading alone', () =>
    expect(linkOf('Viewer', visit('Viewer', '/refunds', menu, { heading: 'Refunds' }))).toMatchObject({
      backend: 'unknown',
    }));

  test.each(['/', '/orders', '/aloitus'])('is refused where only the role is sent to %s', (start) => {
    const moved = call('GET /refunds', 200, { document: true, reply: { status: 200, location: at(start) } });
    expect(linkOf('Manager', [], [moved])).toMatchObject({ verdict: 'backend-refuses' });
  });

  test('needs review where it refuses one of its parts', () => {
    const text = [content.text[0], 'You do not have permission to view this chart.'];
    expect(
      linkOf('Manager', visit('Manager', '/refunds', [...menu, button('Export')], { ...content, text })),
    ).toMatchObject({ verdict: 'needs-review' });
  });

  test('that is refused and draws nothing does not make its navigation missing', () => {
    const refused = call('GET /refunds', 403, { document: true });
    const blank = visit('Manager', '/refunds', [], { heading: '', text: ['Forbidden'] });
    const results = resultsIn([...admin, blank, sent('Manager', [refused])], 'Manager');
    expect(results.filter(({ page, verdict }) => page === '/refunds' && isFinding(verdict))).toEqual([]);
  });
});

test('a refused side request does not void a page that was drawn', () => {
  const page = (roles, controls, status) => [
    ...visit(roles, '/orders', [button('Sort'), ...controls], { text: ['Open orders'] }),
    ...sent(roles, load('/orders', { '/api/orders': 200, '/api/alerts': status })),
  ];
  expect(verdictsIn([page(ADMIN, [button('New order')], 200), page('Clerk', [], 403)], 'Clerk')['New order']).toBe(
    'missing-control',
  );
});

test("an item that the role's list lacks is not a withheld control", () => {
  const items = (...names) => names.map((row) => button('New order', { row }));
  const seen = [visit(ADMIN, '/orders', items('Tea', 'Rice')), visit('Clerk', '/orders', items('Tea'))];
  expect(resultsIn(seen, 'Clerk').map(({ verdict }) => verdict)).toEqual(['agrees']);
});

test('a denied control that flashes needs review', () => {
  const seen = [visit(ADMIN, '/orders', [refund]), visit('Viewer', '/orders', [], { flashed: [refund] })];
  expect(verdictsIn(seen, 'Viewer')).toEqual({ Refund: 'needs-review' });
});

describe('a role that is held in a scope', () => {
  const persona = { assignments: [{ role: 'Manager', scope: 'North' }] };
  const role = personaLabel(persona);
  const levels = [{ id: 'store', name: 'Store' }];
  const scoped = {
    persona,
    catalog: { ...catalog, levels, roles: catalog.roles.map((each) => ({ ...each, level: 'store' })) },
  };
  const findings = (seen, more?) =>
    resultsIn(seen, role, { ...scoped, ...more })
      .map(({ verdict }) => verdict)
      .filter(isFinding);
  const lacking = (path) => [visit(ADMIN, path, [refund]), visit(role, path)];

  test('gets a finding only on a page whose scope is known', () => {
    expect(findings(lacking('/stores/north'))).toEqual(['missing-control']);
    expect(findings(lacking('/stores/7'))).toEqual([]);
    expect(findings([visit(role, '/stores/7', [refund])])).toEqual([]);
  });

  test('gets none from a request of a page whose scope was not read', () => {
    const reading = { profile: { ...profile, scope: [{ selector: '.store' }] } };
    const deleted = (scope) => sent(role, [call('DELETE /orders/1', 200, { scope })]);
    expect(findings(deleted('South'), reading)).toEqual(['backend-open']);
    expect(findings(deleted(undefined), reading)).toEqual([]);
  });
});

test('findings with one cause are one group, and keep their places', () => {
  const seen = ['/orders', '/orders/1', '/archive'].map((path) => visit('Viewer', path, [refund, button('New order')]));
  const groups = groupFindings(resultsIn(seen, 'Viewer'));
  expect(groups.map(({ finding, repeats }) => [finding.name, repeats.length])).toEqual([
    ['Refund', 2],
    ['New order', 2],
  ]);
});

test('a wrong grant is one group, though some pages show only its control or only its backend', () => {
  const finding = (verdict, name, role = 'Viewer') => ({
    role,
    name,
    verdict,
    capability: 'Refund',
    catalog: 'deny',
    evidence: [],
  });
  const groups = groupFindings([
    finding('backend-open', 'Refund'),
    finding('over-granted', 'Refund'),
    finding('exposed-control', 'Refund'),
    finding('exposed-control', 'Pay back'),
    finding('exposed-control', 'Refund', 'Guest'),
  ]);
  expect(groups.map(({ finding: { verdict, name }, repeats }) => [verdict, name, repeats.length])).toEqual([
    ['over-granted', 'Refund', 2],
    ['exposed-control', 'Pay back', 0],
    ['exposed-control', 'Refund', 0],
  ]);
});

test.each([
  ['/triggers?fid=1', '/triggers?fid=2', 'unverified'],
  ['/projects/1/triggers', '/projects/2/triggers', 'unverified'],
  ['/projects/1/triggers', '/projects/2/secrets', 'exposed-control'],
])('on %s, a navigation link to a refused %s is %s', (here, there, verdict) => {
  const menu = [link('Payroll', there)];
  const entries = [
    ...[ADMIN, 'Viewer'].map((role) => visit(role, here, menu)),
    sent(ADMIN, load(there, { '/api/data': 200 })),
    sent('Viewer', [call(`GET ${there}`, 403, { document: true, pageUrl: at(there) })]),
  ];
  expect(verdictsIn(entries, 'Viewer').Payroll).toBe(verdict);
});

test.each([
  ['View source', 'unverified'],
  ['Edit source', 'exposed-control'],
])('"%s", whose form for editing shows a refusal, is %s', (name, verdict) => {
  const [form, menu] = ['/page?action=edit', [link(name, '/page?action=edit')]];
  const entries = [
    ...[ADMIN, 'Viewer'].flatMap((role) => [visit(role, '/page', menu), sent(role, load(form))]),
    visit(ADMIN, form, [button('Save')], { text: ['Summary of the change'] }),
    visit('Viewer', form, [], { text: ['You do not have permission to edit this page.'] }),
  ];
  expect(verdictsIn(entries, 'Viewer')[name]).toBe(verdict);
});
