import type { TabReport } from '@/shared/messages/tab';
import { selectorOf, type Step } from '@/shared/report/plan/schema';
import { find, takeStep, type Reach } from './clicks';
import { wayBack } from './go-back';
import { loadPage } from './load-page';
import type { AuditPage } from './plan';
import type { Session } from './session';
import { settle } from './settle';

const LATE_MS = 1500;

/**
 * Takes the `open` steps of a page that has just loaded, and yields the page after each. A click on what was there from
 * the start opens a menu of its own, so the menu before it is closed first. Any other is looked for inside that menu.
 */
export async function* openMenus(
  session: Session,
  { url, open = [], isFound }: AuditPage,
): AsyncGenerator<{ step: Step; reach: Reach; report: TabReport }> {
  if (!open.length) return;
  const { driver } = session;
  const goBack = await wayBack(session);
  const start = driver.address();
  // Exploring took each of its steps on a page at rest.
  const lateMs = isFound ? 0 : LATE_MS;
  const onPage = new Set<Step>();
  for (const step of open) {
    const selector = typeof step === 'string' || 'rightClick' in step ? selectorOf(step) : undefined;
    if (selector && (await find(session, selector)).target) onPage.add(step);
  }

  let isOpen = false;
  for (const step of open) {
    const startsOver: boolean = isOpen && onPage.has(step);
    if (startsOver && driver.address() !== start) await loadPage(session, url);
    else if (startsOver && !(await goBack())) await settle(session);
    let { reach } = await takeStep(session, step, startsOver ? 0 : lateMs);
    if (reach !== 'clicked' && startsOver) {
      await loadPage(session, url);
      ({ reach } = await takeStep(session, step, lateMs));
    }
    isOpen ||= reach === 'clicked' && (typeof step === 'string' || !('fill' in step));
    yield { step, reach, report: await settle(session) };
  }
}
