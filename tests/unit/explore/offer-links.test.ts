import { expect, test } from 'vitest';
import { createFrontier } from '@/shared/explore/frontier';
import { offerLinks } from '@/shared/explore/map-site';
import { judgeRecord } from '@/shared/verdict/judge';
import { at, basisOf, link, visit } from '../../fixtures/seen';
import { profile } from '../../fixtures/shop';

test('links that share one binding are each followed, and each by its own name', () => {
  const tabs = { id: 'tabs', requires: { allOf: ['View orders'] }, control: { role: 'link' } };
  const links = [link('Open', '/orders/open'), link('Returns', '/returns'), link('Sign out', '/bye')];
  const { pages } = judgeRecord(
    visit('Viewer', '/orders', links),
    basisOf('Viewer', { profile: { ...profile, bindings: [tabs] } }),
  );
  expect(pages[0].page.controls).toHaveLength(1);

  const frontier = createFrontier(at(''), [], () => undefined);
  offerLinks(frontier, pages[0].page.controls);
  expect([frontier.next(), frontier.next(), frontier.next()]).toEqual([at('/orders/open'), at('/returns'), undefined]);
});

test('items whose address ends in their name are sampled, also where another cell labels their row', () => {
  const links = ['direct', 'fanout', 'topic'].map((name) => link(name, `/exchanges/main/${name}`, { row: 'main' }));
  const { pages } = judgeRecord(visit('Viewer', '/exchanges', links), basisOf('Viewer'));
  const frontier = createFrontier(at(''), [], () => undefined);
  offerLinks(frontier, pages[0].page.controls);
  expect([pages[0].page.controls.length, frontier.size()]).toEqual([3, 2]);
});
