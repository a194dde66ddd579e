import { expect, test } from 'vitest';
import { createPageBinder } from '@/shared/binding/bind-page';
import { pagePattern, withoutCounts, withoutRowLabel } from '@/shared/page/control-key';
import { factsFrom } from '@/shared/page/facts';
import { shownId } from '@/shared/page/sight';
import { judgeRecord } from '@/shared/verdict/judge';
import { basisOf, button, sight, visit } from '../../fixtures/seen';

const names = (page) => page.controls.map(({ name }) => name);

test.each([
  ['http://app/orders/12/?tab=1', '/orders/{id}'],
  ['http://app/u/3f2504e0-4f89-11d3-9a0c-0305e82c3301#top', '/u/{id}'],
  ['http://app/#/runs/7?x=1', '/#/runs/{id}'],
  ['http://app/dags/etl', '/dags/{dag}'],
])('the page of %s is %s', (url, pattern) => {
  expect(pagePattern(url, ['/dags/{dag}'])).toBe(pattern);
});

test('a key holds neither the label of its row nor a count', () => {
  expect(withoutRowLabel('Delete "Del"', 'Del')).toBe('Delete "…"');
  expect(withoutRowLabel('Delete', 'Del')).toBe('Delete');
  expect(['Issues 3', 'Inbox (12)', 'S3 buckets', '2'].map(withoutCounts)).toEqual([
    'Issues',
    'Inbox',
    'S3 buckets',
    '#',
  ]);
});

test.each(['2027-01-02 12:07:14', '1/2/2027, 4:05 PM', '02.01.2027 16:05'])('nor the time %s', (time) =>
  expect(withoutCounts(`Refreshed ${time}`)).toBe('Refreshed'),
);

test('a reload keeps closed menus and what was clicked, and nothing else', () => {
  const [more, opened] = [button('more'), button('more', { opened: true })];
  const item = button('item', { openedBy: shownId(more) });
  const earlier = visit('Clerk', '/orders', [opened, item, button('clicked', { activated: true }), button('dropped')]);
  const reloaded = (...args) =>
    names(judgeRecord([...earlier, ...visit('Clerk', '/orders', ...args)], basisOf('Clerk')).pages.at(-1).page);
  expect(reloaded([more])).toEqual(['more', 'item', 'clicked']);
  expect(reloaded([opened])).toEqual(['more', 'clicked']);
  expect(reloaded([more], { scope: 'HR' })).toEqual(['more']);
});

test('a page is settled only when its frames are', () => {
  const joined = createPageBinder({}).bind({
    frames: [sight('/', [button('a')]), sight('/frame', [button('b')], { settled: false, scope: 'HR' })],
  });
  expect([names(joined), joined.settled, joined.scope]).toEqual([['a', 'b'], false, 'HR']);
});

test('a fact about the user is missing, not false, while the user is unknown', () => {
  const sources = [
    { fact: 'shared', matches: '{user}: Edit', then: 'edit' },
    { fact: 'shared', matches: '{user}: View', then: 'view', otherwise: 'none' },
  ];
  const texts = ['clerk: View', 'clerk: View'];
  expect(['clerk', 'viewer', undefined].map((user) => factsFrom(sources, texts, user))).toEqual([
    { shared: 'view' },
    { shared: 'none' },
    undefined,
  ]);
});
