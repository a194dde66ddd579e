import type { Step } from '@/shared/report/plan/schema';
import { showing } from './go-back';
import { loadPage } from './load-page';
import type { Session } from './session';
import { settle } from './settle';

// A greeting is a dialog, such as a tour, that covers a page at each load, since the app is never told that it was seen.

export const CLOSE_GREETING: Step = { press: 'Escape' };

export const closesGreeting = (step: Step | undefined): boolean =>
  JSON.stringify(step) === JSON.stringify(CLOSE_GREETING);

async function close(session: Session): Promise<void> {
  await session.driver.press('Escape');
  await settle(session);
}

export async function loadPast(session: Session, url: string, hasGreeting: boolean): Promise<void> {
  await loadPage(session, url);
  if (hasGreeting) await close(session);
}

/** Closes the greeting of a page that has just loaded, and tells whether it had one. */
export async function closeGreeting(session: Session, url: string): Promise<boolean> {
  const [address, { inDialog }] = [session.driver.address(), await showing(session)];
  if (!inDialog.length) return false;
  await close(session);
  if (session.driver.address() === address) return (await showing(session)).inDialog.length < inDialog.length;
  // A dialog with an address of its own is the page.
  await loadPage(session, url);
  return false;
}
