import browser from 'webextension-polyfill';
import { pause } from '@/shared/util/pause';
import { cookieStoreOf } from '../cookie-store';

const LONGEST_WAIT_MS = 5000;
const STEP_MS = 25;

/** The browser refuses the id of an incognito store that it has dropped. */
const storeExists = (storeId: string): Promise<boolean> =>
  browser.cookies.getAll({ storeId }).then(
    () => true,
    () => false,
  );

export const incognitoWindows = async (): Promise<browser.Windows.Window[]> =>
  (await browser.windows.getAll()).filter(({ incognito }) => incognito);

/**
 * Closes an incognito window, and waits until its sign-in is gone. The browser drops the cookies some time after the
 * last such window closes, and one that opens before then inherits them. False where they are still there.
 */
export async function closeIncognito(windowId: number, tabId: number): Promise<boolean> {
  const storeId = await cookieStoreOf(tabId);
  // The user may have closed it already.
  await browser.windows.remove(windowId).catch(() => undefined);
  const deadline = Date.now() + LONGEST_WAIT_MS;
  while (storeId && (await storeExists(storeId))) {
    if (Date.now() > deadline || (await incognitoWindows()).some(({ id }) => id !== windowId)) return false;
    await pause(STEP_MS);
  }
  return true;
}
