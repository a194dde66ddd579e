import type { TabReport } from '@/shared/messages/tab';
import { selectorOf, type Step } from '@/shared/report/plan/schema';
import { find, takeStep, type Reach } from './clicks';
import { showing, wayBack } from './go-back';
import { closingOf, loadPast } from './greeting';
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
  page: AuditPage,
): AsyncGenerator<{ step: Step; reach: Reach; report: TabReport }> {
  const { url, open: steps = [], isFound } = page;
  const closing = closingOf(page);
  const open = steps.slice(closing ? 1 : 0);
  if (closing)
    yield { step: closing, reach: (await takeStep(session, closing, 0)).reach, report: await settle(session) };
  if (!open.length) return;
  const { driver } = session;
  const goBack = wayBack(session, await showing(session));
  const start = driver.address();
  // Exploring took each of its steps on a page at rest.
  const lateMs = isFound ? 0 : LATE_MS;
  const onPage = new Set<Step>();
  for (const step of open) {
    const selector = typeof step === 'string' || 'rightClick' in step ? selectorOf(step) : undefined;
    if (selector && (await find(session, selector)).target) onPage.add(step);
  }

  let isOpen = false;
  for (const [at, step] of open.entries()) {
    const [before, next] = [open[at - 1], open[at + 1]];
    // To click an opener again would close what it opened.
    const isRepeat = isFound && typeof step === 'string' && open.indexOf(step) < at && typeof next === 'string';
    if (isRepeat && !onPage.has(next) && (await find(session, next)).target) continue;
    const take = async (patience: number | 'hasty', movedAway: boolean): Promise<Reach> => {
      if (movedAway && typeof before === 'object' && 'hover' in before) await takeStep(session, before, 0);
      return (await takeStep(session, step, patience)).reach;
    };
    const startsOver: boolean = isOpen && onPage.has(step);
    if (startsOver && driver.address() !== start) await loadPast(session, url, closing);
    else if (startsOver && !(await goBack())) await settle(session);
    let reach = await take(startsOver ? 'hasty' : lateMs, startsOver);
    if (reach !== 'clicked' && startsOver) {
      await loadPast(session, url, closing);
      reach = await take(lateMs, true);
    }
    isOpen ||= reach === 'clicked' && (typeof step === 'string' || !('fill' in step));
    yield { step, reach, report: await settle(session) };
  }
}
