import { doubtAbout, invites, isAboutAccounts, isCommand, isInvitation } from './caution';
import { confirmerAmong, fillsFor, gesturesFor, rowSelector, sampledRows, selectorsFor, toUseAmong } from './leads';
import { leavesSite } from '@/shared/binding/read-control';
import { endpointKey } from '@/shared/http/same-request';
import { SOCKET_METHOD, type RequestLine } from '@/shared/http/types';
import type { InspectedControl } from '@/shared/messages/inspect';
import { addressOf } from '@/shared/page/address';
import { isFiltered } from '@/shared/page/page-kind';
import { pathOf } from '@/shared/page/page-url';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { Step } from '@/shared/report/plan/schema';
import { find, takeStep, type Reach } from './visit/clicks';
import { showing } from './visit/go-back';
import { closeGreeting, IN_DIALOG } from './visit/greeting';
import { loadWhole } from './visit/load-page';
import type { Session } from './visit/session';
import { settle } from './visit/settle';
import { touchesAccounts, type HarmGuard } from './harm-guard';
import { createThrift } from './thrift';
import { trackPosition } from './position';
import type { DroppedWrite } from './replay-writes';

export interface Probing {
  session: Session;
  writes: boolean;
  /** Whom the roles may invite. */
  invitee?: string;
  isLate: () => boolean;
  takeDropped: HarmGuard['takeDropped'];
  /** Hears the controls that were revealed, and the addresses that clicks led to. */
  onControls: (controls: readonly SeenControl[]) => void;
  onAddress: (url: string, by: SeenControl | undefined) => void;
  skip: (what: string, why: string) => void;
  clock?: () => number;
  /** Shared by all pages, for `createThrift`. */
  uses: Map<string, number>;
}

/** Steps that made the admin's page write, and the control that they begin with. */
export interface FoundTry {
  steps: Step[];
  control: InspectedControl;
}

/** What to do on a page: the steps that reveal more of it, and those that would write. */
export interface Probed {
  open: Step[];
  tries: FoundTry[];
  writes: DroppedWrite[];
}

interface Taken {
  revealed: SeenControl[];
  /** The controls of the dialog that it opened. Another control may have revealed them already. */
  dialog: SeenControl[];
  /** The writes that were dropped. */
  sent: RequestLine[];
  used?: InspectedControl;
  reach: Reach;
}

const DEEPEST = 3;
const MOST_COVERED = 4;

/** The browser sets the others itself. */
const pageHeadersOf = ({ headers = {} }: RequestLine): Record<string, string> =>
  Object.fromEntries(
    Object.entries(headers).filter(([name]) => !/^(?:sec-|origin$|referer$|user-agent$|cookie$|upgrade-)/.test(name)),
  );

const lookOf = ({ key, instances }: SeenControl): string =>
  `${key} ${instances.some(({ state }) => state === 'offered')}`;

/** Uses a page's controls as the admin, whose writes are dropped, to find what is behind each. */
export async function probePage(probing: Probing, url: string): Promise<Probed> {
  const { session, writes, invitee } = probing;
  const probed: Probed = { open: [], tries: [], writes: [] };
  const { page: first } = (await loadWhole(session, url)).report;
  if (!first) return probed;
  const start = await closeGreeting(session, url);
  const position = trackPosition(session, url, start);
  const { closing } = start;
  /** A dialog that is open from the start, such as a notice about cookies, is nobody's. */
  const fixed = start.shown.inDialog;
  const known = new Set(first.controls.map(lookOf));
  const unasked = new Set(probing.takeDropped(session.account).map(endpointKey));

  /** Goes up with each write, command or new address that a step leads to. */
  let found = 0;
  /** How many controls in a row took no click. */
  let covered = 0;
  let moves = 0;
  const onOvertime = (): void => probing.skip(pathOf(url), 'took too long for all its controls to be used');
  const thrift = createThrift({ ...probing, url, onOvertime });

  async function selectorOf(control: SeenControl, row?: string): Promise<string | undefined> {
    for (const within of control.popup === 'dialog' ? [IN_DIALOG, ''] : ['']) {
      for (const selector of selectorsFor(control, row).map((each) => within + each)) {
        const { target } = await find(session, selector);
        if (target && (await target.control())?.key === control.key) return selector;
      }
    }
    return undefined;
  }

  /** What a step did: the controls that it revealed, and whether it wrote. */
  async function take(path: readonly Step[], step: Step, control?: SeenControl, isHasty = false): Promise<Taken> {
    probing.takeDropped(session.account);
    const { reach, control: used } = await takeStep(session, step, isHasty ? 'hasty' : 0);
    const page: PageRecord | undefined = reach === 'clicked' ? (await settle(session)).page : undefined;
    const sent = probing.takeDropped(session.account).filter((line) => !unasked.has(endpointKey(line)));
    const wrote = sent.length > 0;
    covered = reach === 'clicked' ? 0 : covered + Number(reach === 'covered' && !isHasty && !path.length);
    const hasMoved = page !== undefined && addressOf(page.url) !== addressOf(first?.url ?? url);
    // Its writes were dropped, so a move did not depend on them. Some apps note each page that is visited.
    if (hasMoved && !isFiltered(page.url, url)) probing.onAddress(page.url, control);
    const revealed = page && !hasMoved && !wrote ? page.controls.filter((each) => !known.has(lookOf(each))) : [];
    for (const each of revealed) known.add(lookOf(each));
    const opensDialog = page && !hasMoved && !wrote && control?.popup !== 'dialog';
    const inDialog = opensDialog ? (await showing(session)).inDialog : [];
    const dialog = opensDialog ? page.controls.filter(({ key }) => inDialog.includes(key) && !fixed.includes(key)) : [];
    probing.onControls(revealed);
    if (hasMoved) moves++;
    if (wrote || hasMoved || revealed.some((each) => each.bound ?? isCommand(each))) found++;
    position.took(path, step, {
      opened: revealed.length > 0,
      unfolds: revealed.length > 0 && revealed.every(({ popup }) => !popup),
      covers:
        hasMoved || control?.role === 'tab' || dialog.length > 0 || revealed.some(({ popup }) => popup === 'dialog'),
      spends: wrote || reach === 'covered',
    });
    return { revealed, dialog, sent, used, reach };
  }

  async function addTry(steps: Step[], control: InspectedControl, sent: RequestLine[]): Promise<void> {
    const isInviting = sent.every((line) => isInvitation(line, invitee));
    if (invites(control) && !isInviting) return probing.skip(`“${control.name}”`, 'invites someone');
    if (
      !isInviting &&
      (isAboutAccounts(`${control.name} ${control.section}`) || sent.some((line) => touchesAccounts(line)))
    )
      return probing.skip(`“${control.name}”`, 'is about accounts');
    probed.tries.push({ steps, control });
    // Of several writes, nothing tells which is the control's own. Retries of one count as one.
    const [only] = new Set(sent.map(endpointKey)).size === 1 ? sent : [];
    if (!only || only.method === SOCKET_METHOD) return;
    const request = { kind: 'fetch' as const, ...only, headers: pageHeadersOf(only) };
    const write = await session.extension
      .send('write.prepare', { tabId: session.tabId, request })
      .catch(() => undefined);
    if (write) probed.writes.push({ control, write });
  }

  /** Fills in the dialog that has just opened, and presses its button. */
  async function confirm(opening: Step[], opener: InspectedControl, dialog: SeenControl[]): Promise<void> {
    const [fills, button] = [fillsFor(dialog, invites(opener) ? invitee : undefined), confirmerAmong(dialog)];
    if (!button || doubtAbout(button)) return;
    position.spend();
    const filled: Step[] = [];
    for (const fill of fills) if ((await takeStep(session, fill, 0)).reach === 'clicked') filled.push(fill);
    const selector = await selectorOf(button);
    const { sent = [] } = selector ? await take(opening, selector, button) : {};
    if (selector && sent.length) await addTry([...opening, ...filled, selector], opener, sent);
  }

  /** Gives what the step revealed, or nothing where it could not be taken. */
  async function follow(
    path: readonly Step[],
    step: Step,
    control?: SeenControl,
    isHasty = false,
  ): Promise<SeenControl[] | undefined> {
    const { revealed, dialog, sent, used, reach } = await take(path, step, control, isHasty);
    if (reach !== 'clicked') return undefined;
    const [last] = path.slice(-1);
    const steps = [
      ...(typeof last === 'object' && ('fill' in last || (control?.onHover && 'hover' in last)) ? [last] : []),
      step,
    ];
    if (sent.length && writes && used) await addTry(steps, used, sent);

    const here = [...path, step];
    const isOpenAlready = path.length > 0 && probed.open.at(-1) === last;
    if (revealed.some((each) => !leavesSite(each, { url }))) probed.open.push(...(isOpenAlready ? [step] : here));
    if (writes && used && dialog.length) await confirm(steps, used, dialog);
    const inner = revealed.filter(({ popup, role }) => popup !== 'dialog' || role === 'tab');
    if (here.length < DEEPEST) await useAll(here, inner);
    return revealed;
  }

  /** Gives what the control revealed, or nothing where it cannot be reached or pointed at. */
  async function useAt(path: readonly Step[], control: SeenControl, row?: string): Promise<SeenControl[] | undefined> {
    const near = (await position.stayAt(path)) && (await selectorOf(control, row));
    const atOnce = near && (await follow(path, near, control, true));
    if (atOnce) return atOnce;
    const way = await position.goTo(path);
    if (!way) return undefined;
    const selector = await selectorOf(control, row);
    if (!selector)
      return void probing.skip(`“${control.name || (control.icon ?? 'Unnamed')}”`, 'could not be pointed at');
    const revealed = await follow(path, selector, control, way === 'back');
    const mayRetry = !revealed && way === 'back' && (await position.goTo(path));
    return (mayRetry ? await follow(path, selector, control) : revealed) ?? [];
  }

  async function use(before: readonly Step[], control: SeenControl): Promise<void> {
    const rows = control.popup ? [undefined] : sampledRows(control);
    let opensMenu = false;
    const triesBefore = probed.tries.length;
    for (const row of rows) {
      const writesInRow = probed.tries.length > triesBefore;
      // A role may not be shown the first row, so a write is also tried in the last.
      if (writesInRow && !opensMenu && row !== rows.at(-1)) continue;
      const path = control.onHover && row ? [...before, { hover: rowSelector(row) }] : before;
      if (probing.isLate()) return;
      const revealed = await useAt(path, control, row);
      if (!revealed) return;
      opensMenu ||= revealed.some(({ popup }) => popup === 'menu');
      if (!opensMenu && probed.tries.length === triesBefore) return;
    }
  }

  async function useAll(path: readonly Step[], controls: readonly SeenControl[]): Promise<void> {
    for (const control of toUseAmong(controls, writes)) {
      if (covered >= MOST_COVERED) return probing.skip(pathOf(url), 'is covered by something that takes the clicks');
      const doubt = doubtAbout(control);
      if (doubt) probing.skip(`“${control.name}”`, doubt);
      else
        await thrift(control, path.length, async () => {
          const [foundBefore, movesBefore] = [found, moves];
          await use(path, control);
          return { found: found > foundBefore, moved: moves > movesBefore };
        });
    }
  }

  await useAll(
    [],
    first.controls.filter(({ openedBy, popup }) => !openedBy && !(closing && popup === 'dialog')),
  );
  const palette = probing.uses.has('palette') ? [] : [{ press: 'ControlOrMeta+K' }];
  probing.uses.set('palette', 1);
  for (const gesture of [...gesturesFor(first), ...palette])
    if (!probing.isLate() && ((await position.stayAt([])) || (await position.goTo([])))) await follow([], gesture);
  if (closing && probed.open.length + probed.tries.length) probed.open.unshift(closing);
  return probed;
}
