import type { Showing } from '@/shared/messages/inspect';
import { pause } from '@/shared/util/pause';
import type { Session } from './session';
import { settle } from './settle';

const POLL_MS = 50;
/** A dialog fades out within this time. */
const CLOSING_MS = 500;

export const showing = ({ extension, tabId }: Session): Promise<Showing> =>
  extension.send('inspect.showing', { tabId });

/**
 * Takes what the page shows now. The result goes back from another route, presses Escape, and tells whether the page shows
 * the same again, which saves a load.
 */
export function wayBack(session: Session, { digest }: Showing): () => Promise<boolean> {
  const { driver } = session;
  const address = driver.address();
  return async () => {
    if (driver.address() !== address) {
      if (!(await driver.back?.())) return false;
      await settle(session);
    }
    await driver.press('Escape');
    await driver.moveAway?.();
    for (const end = Date.now() + CLOSING_MS; digest && Date.now() < end; await pause(POLL_MS))
      if ((await showing(session)).digest === digest) return true;
    return false;
  };
}
