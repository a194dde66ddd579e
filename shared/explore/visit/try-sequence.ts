import { selectorOf, type Step } from '@/shared/report/plan/schema';
import type { InspectedControl } from '@/shared/messages/inspect';
import { addressOf } from '@/shared/page/address';
import { shownId } from '@/shared/page/sight';
import type { PageRecord } from '@/shared/page/types';
import type { ClickEntry, Operation, Entry } from '@/shared/record/entries';
import { createRedactor } from '@/shared/record/redaction';
import { find, takeStep, type SelectorLog } from './clicks';
import type { Found } from './driver';
import { closingOf, loadPast } from './greeting';
import type { AuditPage } from './plan';
import { openMenus } from './open-menus';
import { pictureOf } from './pictures';
import type { Session } from './session';
import { settle } from './settle';

const NEXT_STEP_MS = 5000;

/** A sequence of clicks that was made. */
export interface Attempt {
  planned: AuditPage;
  control: InspectedControl;
  /** Taken before the click, which may remove the control. */
  picture?: string;
  /** The `shownId` of each bound menu item that it went through. What they cause stays theirs. */
  menuItems: string[];
  from: number;
  to: number;
}

async function reveal(session: Session, planned: AuditPage, selector: string): Promise<Found> {
  await loadPast(session, planned.url, closingOf(planned));
  let found = await find(session, selector);
  if (found.matched && found.target) return found;
  for await (const { reach } of openMenus(session, planned)) {
    const inMenu = reach === 'clicked' ? await find(session, selector) : undefined;
    if (inMenu?.target) return inMenu;
    if (inMenu?.matched) found = inMenu;
  }
  return found;
}

/** Takes the steps before the first click, such as typing into the form that Save belongs to. */
async function prepare(
  session: Session,
  planned: AuditPage,
  steps: readonly Step[],
  selector: string,
  selectors: SelectorLog,
): Promise<Found> {
  const [start] = steps.slice(0, 1).map(selectorOf);
  await (start ? reveal(session, planned, start) : loadPast(session, planned.url, closingOf(planned)));
  for (const step of steps) selectors.note(planned.path, step, (await takeStep(session, step, 0)).reach);
  await settle(session);
  return find(session, selector);
}

/** Makes one `try` entry on a fresh load. Nothing is clicked where its first control is withheld. */
export async function trySequence(
  session: Session,
  planned: AuditPage,
  steps: readonly Step[],
  selectors: SelectorLog,
  withPicture = false,
): Promise<Attempt | undefined> {
  const at = steps.findIndex((step) => typeof step === 'string');
  const [first, rest] = [steps[at] as string, steps.slice(at + 1)];
  const { matched, target } = await (at
    ? prepare(session, planned, steps.slice(0, at), first, selectors)
    : reveal(session, planned, first));
  const seen = target && (await target.control());
  selectors.note(planned.path, first, matched ? 'withheld' : 'unmatched');
  if (!target || !seen || seen.instances[0]?.state === 'disabled') return undefined;
  const picture = withPicture ? await pictureOf(session, { key: seen.key, row: seen.instances[0]?.row }) : undefined;
  // The unnamed controls of a section share one key, and only the plan's selectors tell them apart.
  const control =
    seen.name || seen.bound
      ? seen
      : { ...seen, key: `${seen.key}|${first}`, shown: { ...seen.shown, pickedBy: first } };
  return session.driver.withDialogs(async () => {
    const from = Date.now();
    const clicked = await target.act(first);
    selectors.note(planned.path, first, clicked ? 'clicked' : 'covered');
    if (!clicked) return undefined;
    const menuItems: string[] = [];
    await settle(session);
    for (const step of rest) {
      const { reach, control: next } = await takeStep(session, step, planned.isFound ? 0 : NEXT_STEP_MS);
      if (next?.bound && next.popup === 'menu') menuItems.push(shownId(next.shown));
      selectors.note(planned.path, step, reach === 'covered' ? 'withheld' : reach);
      if (reach !== 'clicked') break;
      await settle(session);
    }
    return { planned, control, picture, menuItems, from, to: Date.now() };
  });
}

/**
 * What an attempt adds to its account's record: its first control, and the operations that its clicks caused, as that
 * control's. The pages stay as they were first seen, since its clicks may have changed them.
 */
export function entriesOfAttempt(attempt: Attempt, page: PageRecord, recorded: readonly Entry[]): Entry[] {
  const { control: first, menuItems, from, to } = attempt;
  const isDuring = ({ at }: { at: number }): boolean => at >= from && at <= to;
  const own = recorded.filter((entry) => !entry.account.reference);
  const [account] = own.map((entry) => entry.account);
  if (!account || !first.frame) return [];
  const { control, frame } = createRedactor()({ control: first.shown, frame: first.frame });
  const place = { control, frame: frame.around ? frame : { ...frame, url: page.url } };
  const operations = own.filter((entry) => entry.kind === 'operation').filter(isDuring);
  const caused = operations.map((operation): Operation => {
    const { cause, pageLoad, request } = operation;
    if (cause)
      return isDuring(cause) && !menuItems.includes(shownId(cause.control))
        ? { ...operation, cause: { ...cause, ...place } }
        : operation;
    // A route within one document is tied to no click, though only the attempt's can have led there.
    const isLedTo = pageLoad && !menuItems.length && addressOf(request.url) !== addressOf(page.url);
    return isLedTo ? { ...operation, pageUrl: page.url, cause: { ...place, at: from, direct: true } } : operation;
  });
  const scope = own.find((entry) => entry.kind === 'click')?.scope;
  const click: ClickEntry = {
    kind: 'click',
    account,
    at: from,
    url: page.url,
    scope,
    ...place,
    control: { ...control, activated: true },
    revealed: [],
  };
  const items = own.filter((entry) => entry.kind === 'click' && isDuring(entry) && menuItems.length > 0);
  return [click, ...items, ...caused];
}
