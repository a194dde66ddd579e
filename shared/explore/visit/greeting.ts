import { englishWordsOf } from '@/shared/language/label';
import type { Showing } from '@/shared/messages/inspect';
import type { Step } from '@/shared/report/plan/schema';
import { takeStep } from './clicks';
import { showing } from './go-back';
import { loadPage } from './load-page';
import type { AuditPage } from './plan';
import type { Session } from './session';
import { settle } from './settle';

// A greeting is a dialog, such as a tour, that covers a page at each load, since the app is never told that it was seen.

export const IN_DIALOG = ':is(dialog,[role$=dialog]) >> ';

const ESCAPE: Step = { press: 'Escape' };
const PUTS_AWAY =
  /^(?:(?:skip|close|dismiss|end)(?: (?:the )?(?:tour|guide|intro))?|not now|no thanks|(?:maybe )?later|got it|)$/;

/** Whether a button only puts its dialog away. A cross has a name with no word in it. */
const putsAway = (name: string): boolean => /[\p{L}×✕]/u.test(name) && PUTS_AWAY.test(englishWordsOf(name).join(' '));

function closesGreeting(step: Step | undefined): boolean {
  if (typeof step !== 'string') return JSON.stringify(step) === JSON.stringify(ESCAPE);
  return step.startsWith(IN_DIALOG) && putsAway(/\[name="(.*)"\]$/.exec(step)?.[1] ?? '');
}

/** The step of a plan's page that closes its greeting, if it has one. */
export const closingOf = ({ open: [first] = [] }: AuditPage): Step | undefined =>
  closesGreeting(first) ? first : undefined;

async function close(session: Session, step: Step): Promise<void> {
  if ((await takeStep(session, step, 0)).reach === 'clicked') await settle(session);
}

export async function loadPast(session: Session, url: string, closing: Step | undefined): Promise<void> {
  await loadPage(session, url);
  if (closing) await close(session, closing);
}

export interface Start {
  /** The step that closes the page's greeting, if it has one. */
  closing?: Step;
  /** What the page shows without its greeting. */
  shown: Showing;
}

/** Closes the greeting of a page that has just loaded: with Escape, or else with its own button. */
export async function closeGreeting(session: Session, url: string): Promise<Start> {
  const [address, first] = [session.driver.address(), await showing(session)];
  if (!first.inDialog.length) return { shown: first };
  const button = (await session.report()).page?.controls.find(
    ({ key, role, name }) => role === 'button' && first.inDialog.includes(key) && putsAway(name),
  );
  for (const closing of [ESCAPE, ...(button ? [`${IN_DIALOG}role=button[name=${JSON.stringify(button.name)}]`] : [])]) {
    await close(session, closing);
    // A dialog with an address of its own is the page.
    if (session.driver.address() !== address) {
      await loadPage(session, url);
      break;
    }
    const shown = await showing(session);
    if (shown.inDialog.length < first.inDialog.length) return { closing, shown };
  }
  return { shown: await showing(session) };
}
