import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { createLoadLimit } from '@/entrypoints/cli/audit/load-limit';
import { pause } from '@/shared/util/pause';
import { shareWork } from '@/shared/util/share-work';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function mostAtOnce(loading, ms) {
  let [now, most] = [0, 0];
  const load = async () => {
    most = Math.max(most, ++now);
    await pause(ms);
    now--;
  };
  await Promise.all([...Array.from({ length: 12 }, () => loading(load)), vi.runAllTimersAsync()]);
  return most;
}

it('loads many pages at once only while they are quick', async () => {
  const loading = createLoadLimit(4, 2);
  expect(await mostAtOnce(loading, 5000)).toBe(2);
  expect(await mostAtOnce(loading, 600)).toBe(4);
  await Promise.all([loading(() => pause(5000)), vi.runAllTimersAsync()]);
  expect(await mostAtOnce(loading, 5000)).toBe(2);
});

it('gives an idle worker what another adds to the pile', async () => {
  const [pile, done] = [['start'], []];
  const sharing = shareWork(
    ['one', 'other'],
    () => pile.length > 0,
    async (worker) => {
      const piece = pile.shift();
      await pause(10);
      if (piece === 'start') pile.push('left', 'right');
      done.push(`${worker} ${piece}`);
    },
  );
  await Promise.all([sharing, vi.runAllTimersAsync()]);
  expect(done).toEqual(['one start', 'one left', 'other right']);
});

it('begins nothing after a failure, and throws it once the others have ended', async () => {
  const [pile, done] = [[10, 50, 5], []];
  const sharing = shareWork(
    [1, 2],
    () => pile.length > 0,
    async () => {
      const ms = pile.shift();
      await pause(ms);
      if (ms === 10) throw new Error('Signed out');
      done.push(ms);
    },
  ).catch((error) => done.push(error.message));
  await Promise.all([sharing, vi.runAllTimersAsync()]);
  expect(done).toEqual([50, 'Signed out']);
});
