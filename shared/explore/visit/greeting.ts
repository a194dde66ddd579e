import type { Showing } from '@/shared/messages/inspect';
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

export interface Start {
  hasGreeting: boolean;
  /** What the page shows without its greeting. */
  shown: Showing;
}

/** Closes the greeting of a page that has just loaded. */
export async function closeGreeting(session: Session, url: string): Promise<Start> {
  const [address, first] = [session.driver.address(), await showing(session)];
  if (!first.inDialog.length) return { hasGreeting: false, shown: first };
  await close(session);
  // A dialog with an address of its own is the page.
  const isPage = session.driver.address() !== address;
  if (isPage) await loadPage(session, url);
  const shown = await showing(session);
  return { hasGreeting: !isPage && shown.inDialog.length < first.inDialog.length, shown };
}
