import type { TabReport } from '@/shared/messages/tab';
import { pause } from '@/shared/util/pause';
import { startView, type Session } from './session';
import { settle } from './settle';
import { assertSignedIn } from './signed-in';

export interface Loaded {
  report: TabReport;
  /** Of the document. */
  status: number;
}

const MOST_RETRIES = 3;

/** A page that the server asks to come back for is loaded again after the wait. */
async function load(session: Session, url: string, retries = MOST_RETRIES): Promise<Loaded> {
  const work = async (): Promise<Loaded> => ({
    status: await session.driver.navigate(url),
    report: await settle(session),
  });
  const loaded = await (session.loading?.(work) ?? work());
  const waitMs = session.traffic.takeRetryAfter();
  if (waitMs === undefined || !retries) return loaded;
  await pause(waitMs);
  return load(session, url, retries - 1);
}

/** Loads a page afresh and waits for it to settle. Throws if the account is not signed in. */
export async function loadPage(session: Session, url: string): Promise<Loaded> {
  if (!session.hasView) await startView(session, url);
  let loaded = await load(session, url);
  // A view ends when its tab moves to another tenant, and evidence counts only from when it starts.
  const needsView = loaded.report.access === 'on' && !loaded.report.view;
  if ((await session.driver.approveSeenOrigins()) || needsView) {
    if (needsView) await startView(session);
    loaded = await load(session, url);
  }
  assertSignedIn(session, loaded.report);
  return loaded;
}

const DRAW_MS = 150;

/** Also scrolls to the end and back, since some pages draw a part only when it comes into view. */
export async function loadWhole(session: Session, url: string): Promise<Loaded> {
  const loaded = await loadPage(session, url);
  if (!(await session.driver.scroll('end'))) return loaded;
  await pause(DRAW_MS);
  const report = await settle(session);
  await session.driver.scroll('top');
  return { ...loaded, report };
}

/**
 * After a page that exploring found has failed. It may be a download, or send this role to a sign-in form. If the start
 * page fails too, the account or the app is lost, and this throws.
 */
export const recover = (session: Session): Promise<Loaded> => loadPage(session, session.site.url);
