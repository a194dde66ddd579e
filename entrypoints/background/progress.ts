import type { TabProgress } from '@/shared/messages/tab';
import { digest } from '@/shared/util/digest';
import { pause } from '@/shared/util/pause';
import { askAgent } from './agents';
import { framesOf, readSights, sightsOf } from './frames';
import { accessOf } from './report';

const LOOK_MS = 15;

async function progressNow(tabId: number): Promise<TabProgress> {
  const { url, access } = await accessOf(tabId);
  const frames = access === 'on' ? await readSights(tabId) : [];
  const states = frames.map(({ controls }) =>
    controls
      .map(({ state }) => state[0])
      .sort()
      .join(''),
  );
  const settled = frames.length > 0 && frames.every((frame) => frame.settled);
  const asked = settled ? (await framesOf(tabId)).map((id) => askAgent(tabId, 'page.nextTimer', undefined, id)) : [];
  const timers = (await Promise.all(asked)).flatMap(({ answer }) => answer ?? []);
  return {
    isOn: access === 'on',
    settled,
    nextTimerMs: timers.length ? Math.min(...timers) : undefined,
    hasContent: frames.some(({ controls, rows, blocked }) => controls.length > 0 || rows.length > 0 || blocked),
    shape: digest(JSON.stringify([url, states])),
  };
}

/** Asking a page takes its time and the browser's. A page says by itself when it has settled, so this waits for that. */
export async function progressOf(tabId: number, waitMs = 0): Promise<TabProgress> {
  const now = await progressNow(tabId);
  if (now.settled || !now.isOn || !waitMs) return now;
  const hasSettled = (): boolean => sightsOf(tabId).length > 0 && sightsOf(tabId).every(({ settled }) => settled);
  for (const end = Date.now() + waitMs; !hasSettled() && Date.now() < end;) await pause(LOOK_MS);
  return progressNow(tabId);
}
