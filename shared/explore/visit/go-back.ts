import { pause } from '@/shared/util/pause';
import type { Session } from './session';

const POLL_MS = 50;
/** A dialog fades out within this time. */
const CLOSING_MS = 500;

const showing = ({ extension, tabId }: Session): Promise<string> => extension.send('inspect.showing', { tabId });

/**
 * Notes what the page shows now. The result presses Escape up to `times`, and tells whether the page shows the same again,
 * which saves loading it.
 */
export async function wayBack(session: Session): Promise<(times?: number) => Promise<boolean>> {
  const before = await showing(session);
  return async (times = 1) => {
    for (let left = before ? times : 0; left > 0; left--) {
      await session.driver.press('Escape');
      for (const end = Date.now() + CLOSING_MS; Date.now() < end; await pause(POLL_MS))
        if ((await showing(session)) === before) return true;
    }
    return false;
  };
}
