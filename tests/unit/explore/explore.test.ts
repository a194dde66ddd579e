import { expect, it } from 'vitest';
import { scheduleOf } from '@/shared/explore/budget';
import { doubtAbout, isHarmless } from '@/shared/explore/caution';
import { createFrontier } from '@/shared/explore/frontier';
import { parsePlan } from '@/shared/report/plan/parse';

const ORIGIN = 'https://app.test';

function followed(links, exclude = []) {
  const skipped = [];
  const frontier = createFrontier(ORIGIN, exclude, (what, why) => skipped.push(`${what} ${why}`));
  for (const link of links) {
    const [path, name = '', group] = [link].flat();
    frontier.offer({ href: new URL(path, ORIGIN).href, name }, group);
  }
  return { paths: Array.from({ length: frontier.size() }, () => frontier.next().slice(ORIGIN.length)), skipped };
}

it('takes two samples of a kind of page, and none of its paging, sorting or anchors', () => {
  const links = [
    '/orders',
    '/orders?page=2',
    '/orders?sort=name',
    '/orders?o=-1&_list_filters=open',
    '/orders?last_run_state=failed&start_date=2026-01-01',
    '/orders#top',
    '/orders/1',
    '/orders/2',
    '/orders/3',
  ];
  expect(followed(links).paths).toEqual(['/orders', '/orders/1', '/orders/2']);
});

it('tells pages apart by a word in a parameter or by a route', () => {
  const links = ['/admin.php?page=mail', '/admin.php?page=backup', '/#/users', '/#/teams'];
  expect(followed(links).paths).toEqual(links);
});

it('reads what follows a semicolon as a parameter', () => {
  const kept = ['/teams/new', '/teams;open=1', '/teams;open=2'];
  expect(followed([...kept, '/teams;open=3', '/teams;open=1/new']).paths).toEqual(kept);
});

it('takes two of the links that differ only in their row', () => {
  expect(followed(['apollo', 'hermes', 'zeus'].map((name) => [`/projects/${name}`, name, 'row'])).paths).toHaveLength(
    2,
  );
});

it('follows no link that acts, signs out, leaves the site or is excluded', () => {
  const links = [
    '/orders/1/trash',
    '/x?_wpnonce=ab12',
    ['/y/4', 'Delete'],
    ['/bye', 'Abmelden'],
    '/user/logout',
    '/?lang=de',
    '/report.pdf',
    '/private/a',
    'https://other.test/',
  ];
  const { paths, skipped } = followed(links, ['/private/**']);
  expect([paths, skipped.length]).toEqual([[], 8]);
});

it("follows a link that is named as its item's action only where that action is known to show something", () => {
  const linkOf = (name) => [`/ticket?Action=${name.split(' ')[0]}&id=3`, name];
  const acting = ['Take', 'Steal', 'Subscribe', 'Vote up', 'Assign to me', 'Mark as read'].map(linkOf);
  const showing = ['Edit', 'View', 'History', 'Details', 'Revisions', 'Print'].map(linkOf);
  const others = [
    ['/forum?action=thread&id=3', 'Paper jam'],
    ['/forum?action=calendar', 'Calendar'],
  ];
  expect(followed([...acting, ...showing, ...others]).paths).toEqual([...showing, ...others].map(([path]) => path));
});

it('knows a sign-out by its icon alone', () => {
  expect(
    [
      { name: '', icon: 'log-out' },
      { name: '', icon: 'trash' },
    ].map(doubtAbout),
  ).toEqual(['signs out', undefined]);
});

it('sends only reads and what keeps a sign-in', () => {
  const sends = (line) => isHarmless({ method: line.split(' ')[0], url: ORIGIN + line.split(' ')[1] }, undefined);
  expect(['GET /orders', 'POST /orders/search', 'POST /auth/refresh'].filter((line) => !sends(line))).toEqual([]);
  expect(['POST /visits', 'GET /orders/1/delete', 'GET /logout', 'POST /logout'].filter(sends)).toEqual([]);
});

it.each([
  [{}, /pages.*unless the plan has "explore"/],
  [{ explore: true }, /reference.*required for exploring/],
  [{ pages: [{ path: '/', try: [[{ press: 'Enter' }]] }] }, /needs a selector to click/],
  [{ pages: [{ path: '/', open: [{ fill: '#a' }] }] }, /\{fill, with\}/],
])('refuses the plan %j', (fields, message) => {
  const plan = { url: ORIGIN, accounts: [{ roles: ['Visitor'], signedOut: true }], ...fields };
  expect(() => parsePlan(JSON.stringify(plan), 'plan.json')).toThrow(message);
});

it('ends mapping in time for the visits, and the visits in time for the writes', () => {
  const [reading, writing] = [false, true].map((mayWrite) => scheduleOf(1000, 1, mayWrite));
  expect([reading.mappingEnd(0), reading.mappingEnd(40_000), writing.mappingEnd(40_000)]).toEqual([
    31_000, 21_000, 9000,
  ]);
  expect([writing.visitsEnd(true), writing.visitsEnd(false), writing.deadline]).toEqual([49_000, 61_000, 61_000]);
});
