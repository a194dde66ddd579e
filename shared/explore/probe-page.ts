import { doubtAbout, isAboutAccounts, isCommand } from './caution';
import { confirmerAmong, fillsFor, gesturesFor, isWorthUsing, rowSelector, sampledRows, selectorsFor } from './leads';
import { endpointKey } from '@/shared/http/same-request';
import { SOCKET_METHOD, type RequestLine } from '@/shared/http/types';
import type { InspectedControl } from '@/shared/messages/inspect';
import { addressOf } from '@/shared/page/address';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import type { Step } from '@/shared/report/plan/schema';
import { find, takeStep, type Reach } from './visit/clicks';
import { wayBack } from './visit/go-back';
import { loadPage, loadWhole } from './visit/load-page';
import type { Session } from './visit/session';
import { settle } from './visit/settle';
import { touchesAccounts } from './harm-guard';
import type { DroppedWrite } from './replay-writes';

export interface Probing {
  session: Session;
  writes: boolean;
  isLate: () => boolean;
  takeDropped: () => RequestLine[];
  /** Hears the controls that were revealed, and the addresses that clicks led to. */
  onControls: (controls: readonly SeenControl[]) => void;
  onAddress: (url: string, by: SeenControl | undefined) => void;
  skip: (what: string, why: string) => void;
  /** How often each control has been used, on any page, without leading to anything that a role could lack. */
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
  /** The writes that were dropped. */
  sent: RequestLine[];
  used?: InspectedControl;
  reach: Reach;
}

const DEEPEST = 3;
/** A control of the site's frame is used once. Another, such as Help, is left once it has done little on this many pages. */
const MOST_USES = 2;

/** The browser sets the others itself. */
const pageHeadersOf = ({ headers = {} }: RequestLine): Record<string, string> =>
  Object.fromEntries(
    Object.entries(headers).filter(([name]) => !/^(?:sec-|origin$|referer$|user-agent$|cookie$|upgrade-)/.test(name)),
  );

const lookOf = ({ key, instances }: SeenControl): string =>
  `${key} ${instances.some(({ state }) => state === 'offered')}`;

const isSamePath = (one: readonly Step[] | undefined, other: readonly Step[]): boolean =>
  one?.length === other.length && one.every((step, at) => step === other[at]);

/** Uses a page's controls as the admin, whose writes are dropped, to find what is behind each. */
export async function probePage(probing: Probing, url: string): Promise<Probed> {
  const { session, writes } = probing;
  const probed: Probed = { open: [], tries: [], writes: [] };
  const { page: first } = (await loadWhole(session, url)).report;
  if (!first) return probed;
  const goBack = await wayBack(session);
  const known = new Set(first.controls.map(lookOf));
  const unasked = new Set(probing.takeDropped().map(endpointKey));
  /** The steps that led to what the page shows now. Undefined once something else has changed it. */
  let standing: readonly Step[] | undefined = [];

  /** Goes up with each write, command or new address that a step leads to. */
  let found = 0;

  /** Only a menu was opened since the page loaded, or nothing at all happened. Escape brings the page back then. */
  let isNearlyFresh = true;

  /** The page must be loaded again. A dropped write may be retried, and would then be taken for the next control's. */
  let isSpent = false;
  /** Escape brought the page back last time, and no load. */
  let isBack = false;

  /** Where the page stood before the last click, if that led to nothing. Its neighbours are likely to be there still. */
  let stoodBefore: readonly Step[] | undefined;

  async function goTo(path: readonly Step[]): Promise<boolean> {
    if (isSamePath(standing, path)) return true;
    standing = stoodBefore = undefined;
    isBack = !isSpent && (await goBack());
    if (!isBack) await loadPage(session, url);
    isSpent = false;
    for (const step of path) {
      isSpent = (await takeStep(session, step, 0)).reach !== 'clicked';
      if (isSpent) return isBack && goTo(path);
      await settle(session);
    }
    probing.takeDropped();
    isNearlyFresh = !path.length;
    standing = path;
    return true;
  }

  async function selectorOf(control: SeenControl, row?: string): Promise<string | undefined> {
    for (const within of control.popup === 'dialog' ? [':is(dialog,[role$=dialog]) >> ', ''] : ['']) {
      for (const selector of selectorsFor(control, row).map((each) => within + each)) {
        const { target } = await find(session, selector);
        if (target && (await target.control())?.key === control.key) return selector;
      }
    }
    return undefined;
  }

  /** What a step did: the controls that it revealed, and whether it wrote. */
  async function take(step: Step, control?: SeenControl): Promise<Taken> {
    const before = standing;
    standing = undefined;
    const { reach, control: used } = await takeStep(session, step, 0);
    const page: PageRecord | undefined = reach === 'clicked' ? (await settle(session)).page : undefined;
    const sent = probing.takeDropped().filter((line) => !unasked.has(endpointKey(line)));
    const wrote = sent.length > 0;
    const hasMoved = page && addressOf(page.url) !== addressOf(first?.url ?? url);
    if (hasMoved && !wrote) probing.onAddress(page.url, control);
    const revealed = page && !hasMoved && !wrote ? page.controls.filter((each) => !known.has(lookOf(each))) : [];
    for (const each of revealed) known.add(lookOf(each));
    probing.onControls(revealed);
    if (wrote || hasMoved || revealed.some((each) => each.bound ?? isCommand(each))) found++;
    isSpent ||= wrote || Boolean(hasMoved) || reach === 'covered';
    isNearlyFresh &&= !hasMoved && !wrote && control?.role !== 'tab' && revealed.every(({ popup }) => popup === 'menu');
    // A click may have opened something that has no new control, and covers the page.
    const changedNothing = !control && !revealed.length && !hasMoved && !wrote;
    standing = revealed.length ? [...(before ?? []), step] : changedNothing ? before : undefined;
    stoodBefore = page && !revealed.length && !hasMoved && !wrote ? before : undefined;
    return { revealed, sent, used, reach };
  }

  async function addTry(steps: Step[], control: InspectedControl, sent: RequestLine[]): Promise<void> {
    if (isAboutAccounts(`${control.name} ${control.section}`) || sent.some(touchesAccounts))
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
    const [fills, button] = [fillsFor(dialog), confirmerAmong(dialog)];
    if (!button || doubtAbout(button)) return;
    standing = stoodBefore = undefined;
    isSpent = true;
    const filled: Step[] = [];
    for (const fill of fills) if ((await takeStep(session, fill, 0)).reach === 'clicked') filled.push(fill);
    const selector = await selectorOf(button);
    const { sent = [] } = selector ? await take(selector, button) : {};
    if (selector && sent.length) await addTry([...opening, ...filled, selector], opener, sent);
    standing = undefined;
  }

  /** Gives what the step revealed, or nothing where it could not be taken. */
  async function follow(path: readonly Step[], step: Step, control?: SeenControl): Promise<SeenControl[] | undefined> {
    const { revealed, sent, used, reach } = await take(step, control);
    if (reach !== 'clicked') return undefined;
    const [last] = path.slice(-1);
    const steps = [
      ...(typeof last === 'object' && ('fill' in last || (control?.onHover && 'hover' in last)) ? [last] : []),
      step,
    ];
    if (sent.length && writes && used) await addTry(steps, used, sent);
    if (!revealed.length) return revealed;

    const here = standing ?? [...path, step];
    const isOpenAlready = path.length > 0 && probed.open.at(-1) === last;
    probed.open.push(...(isOpenAlready ? [step] : here));
    const dialog = revealed.filter(({ popup }) => popup === 'dialog');
    if (writes && used && dialog.length) await confirm(steps, used, dialog);
    const inner = revealed.filter(({ popup, role }) => popup !== 'dialog' || role === 'tab');
    if (here.length < DEEPEST) await useAll(here, inner);
    return revealed;
  }

  /** Loading is most of the cost of exploring, and most clicks change nothing that matters to the next. */
  async function useWithoutLoading(
    path: readonly Step[],
    control: SeenControl,
    row?: string,
  ): Promise<SeenControl[] | undefined> {
    if (standing || isSpent || !(path.length ? isSamePath(stoodBefore, path) : isNearlyFresh)) return undefined;
    if (!path.length) await session.driver.press('Escape');
    const selector = await selectorOf(control, row);
    if (!selector) return undefined;
    probing.takeDropped();
    standing = path;
    return follow(path, selector, control);
  }

  const countTries = (): number => probed.tries.length;

  async function use(before: readonly Step[], control: SeenControl): Promise<void> {
    const rows = control.popup ? [undefined] : sampledRows(control);
    let opensMenu = false;
    const triesBefore = countTries();
    for (const row of rows) {
      const writesInRow = countTries() > triesBefore;
      // A role may not be shown the first row, so a write is also tried in the last.
      if (writesInRow && !opensMenu && row !== rows.at(-1)) continue;
      const path = control.onHover && row ? [...before, { hover: rowSelector(row) }] : before;
      if (probing.isLate()) return;
      let revealed = await useWithoutLoading(path, control, row);
      if (!revealed) {
        if (!(await goTo(path))) return;
        const mayBeCovered = isBack;
        const selector = await selectorOf(control, row);
        if (!selector)
          return probing.skip(`“${control.name || (control.icon ?? 'Unnamed')}”`, 'could not be pointed at');
        revealed = await follow(path, selector, control);
        // Escape may have left a backdrop behind, which no control shows.
        if (!revealed && mayBeCovered && (await goTo(path))) revealed = await follow(path, selector, control);
      }
      opensMenu ||= revealed?.some(({ popup }) => popup === 'menu') ?? false;
      if (!opensMenu && countTries() === triesBefore) return;
    }
  }

  async function useAll(path: readonly Step[], controls: readonly SeenControl[]): Promise<void> {
    for (const control of controls.filter((each) => isWorthUsing(each, writes))) {
      const doubt = doubtAbout(control);
      const { name, icon, mark, navigation, section, bound, instances } = control;
      const look = [name, icon, mark, navigation ?? section, instances[0]?.row && url, bound?.requires]
        .map((each) => JSON.stringify(each))
        .join();
      const uses = probing.uses.get(look) ?? 0;
      if (doubt) probing.skip(`“${name}”`, doubt);
      if (doubt || uses >= (navigation ? 1 : MOST_USES)) continue;
      const foundBefore = found;
      await use(path, control);
      if (navigation ?? found === foundBefore) probing.uses.set(look, uses + 1);
    }
  }

  await useAll(
    [],
    first.controls.filter(({ openedBy }) => !openedBy),
  );
  const palette = probing.uses.has('palette') ? [] : [{ press: 'ControlOrMeta+K' }];
  probing.uses.set('palette', 1);
  for (const gesture of [...gesturesFor(first), ...palette])
    if (!probing.isLate() && (await goTo([]))) await follow([], gesture);
  return probed;
}
