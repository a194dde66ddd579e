import { expect, it, vi } from 'vitest';
import { scheduleOf } from '@/shared/explore/budget';
import { createFrontier } from '@/shared/explore/frontier';
import { mapSite } from '@/shared/explore/map-site';

const ORIGIN = 'https://app.test';
const app = vi.hoisted(() => ({ now: 0, done: [] }));

vi.mock('@/shared/explore/visit/load-page', () => ({
  loadWhole: async (_, url) => {
    app.now += 2000;
    app.done.push('link');
    return { status: 200, report: { page: { url, pattern: url, controls: [] } } };
  },
}));
vi.mock('@/shared/explore/probe-page', () => ({
  probePage: async () => {
    app.now += 10_000;
    app.done.push('clicks');
  },
}));

/** The order of the work on an app of 30 pages, where a page loads in 2 seconds and its controls take 10. */
async function orderIn(minutes) {
  Object.assign(app, { now: 0, done: [] });
  const schedule = scheduleOf(0, minutes, false);
  const frontier = createFrontier(ORIGIN, [], () => {});
  for (const first of 'bcdfg')
    for (const last of 'klmnrt') frontier.offer({ href: `${ORIGIN}/${first}a${last}`, name: '', navigation: true });
  await mapSite({
    ...{ frontier, mostPages: 100, session: { driver: { withDialogs: (work) => work() } }, takeDropped: () => [] },
    clock: () => app.now,
    isLate: (walkMs) => app.now > schedule.mappingEnd(walkMs),
    isShort: (walkMs) => schedule.isHalfMapped(app.now, walkMs),
  });
  return app.done;
}

const times = (count, work) => Array(count).fill(work);

it('follows every link before it clicks, where there is time', async () =>
  expect(await orderIn(30)).toEqual([...times(30, 'link'), ...times(30, 'clicks')]));

it('shares the second half of a short time between links and clicks', async () =>
  expect(await orderIn(2)).toEqual([...times(16, 'link'), 'clicks', ...times(5, 'link'), 'clicks']));
