import { pause } from '@/shared/util/pause';
import type { TabProgress, TabReport } from '@/shared/messages/tab';
import type { Session } from './session';

const POLL_MS = 50;
/** A page counts as unsettled for longer than this after any change, so none is missed between two looks. */
const SLOWEST_POLL_MS = 300;
const WAIT_MS = 1000;
/** A script that has just arrived needs a moment to run and to ask for its data. */
const AFTER_REQUEST_MS = 150;
/** How long a settled page must stay the same if it has a timer pending or a socket open, either of which may draw more. */
const RESTLESS_STILL_MS = 700;
/** A page with no control yet is more likely to be starting than to be empty. */
const EMPTY_STILL_MS = 4000;

/**
 * Waits until the page has settled, the network is quiet and nothing that the page has scheduled is about to run. With
 * `stillMs`, its controls must also stay the same for that long. After the plan's time-out it gives the page as it is,
 * and `settled` tells whether an absence on it can be trusted.
 */
export async function settle(session: Session, stillMs = 0): Promise<TabReport> {
  const { extension, tabId, traffic, site } = session;
  const deadline = Date.now() + site.timeoutMs;
  const progress = (waitMs = 0): Promise<TabProgress> => extension.send('tab.progress', { tabId, waitMs });
  let last = { shape: '', since: Date.now() };
  for (;;) {
    const { isOn, settled, hasContent, nextTimerMs, shape } = await progress(WAIT_MS);
    const isBusy = traffic.quietFor() < AFTER_REQUEST_MS || (isOn && !settled);
    if (isBusy || shape !== last.shape) last = { shape, since: Date.now() };
    const stillFor = Date.now() - last.since;
    const mayDrawMore = traffic.hasSocket() || stillFor + (nextTimerMs ?? Infinity) < RESTLESS_STILL_MS;
    const needed = Math.max(stillMs, hasContent ? 0 : EMPTY_STILL_MS, mayDrawMore ? RESTLESS_STILL_MS : 0);
    if (Date.now() > deadline) {
      const report = await session.report();
      return isBusy && report.page ? { ...report, page: { ...report.page, settled: false } } : report;
    }
    if (!isBusy && stillFor >= needed) {
      await extension.send('network.settle', { tabId, timeoutMs: Math.max(deadline - Date.now(), 0), once: true });
      const [report, now] = [await session.report(), await progress()];
      if (now.shape === shape && now.settled === settled) return report;
    }
    await pause(isBusy ? POLL_MS : Math.min(Math.max(needed - stillFor, POLL_MS), SLOWEST_POLL_MS));
  }
}
