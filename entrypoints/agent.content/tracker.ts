import type { Context } from '@/shared/decision/types';
import type { AgentConfig } from '@/shared/messages/tab';
import { factSourcesId } from '@/shared/page/facts';
import { frameTraitsOf, type Activation } from '@/shared/page/sight';
import type { SightUpdate } from '@/shared/page/sight-update';
import { createActivations, isActivating } from './activations';
import type { LiveControl } from './agent-types';
import type { Applier } from './apply';
import { createJournal, type Journal } from './journal';
import { narrowedDocument } from './network/hooks';
import { nextTask } from './next-task';
import { pageUrl } from './scan/page-setting';
import { frameOrigins, isBlocked, isSignIn, pageContext } from './scan/page-state';
import { textLines } from './scan/page-text';
import { createPageValues } from './scan/page-values';
import { createRegistry, type Registry } from './scan/registry';
import { createSelectorBudget } from './scan/selector-budget';
import { showsLoading } from './scan/state-of';
import { createWatcher, type Watcher } from './scan/watcher';
import { createSettling } from './settling';
import { isUserInput } from './user-input';

export interface TrackerHooks {
  config: () => AgentConfig;
  applier: Applier;
  onControl: (after: LiveControl | undefined, before: LiveControl | undefined) => void;
  /** With `onlyRows`, the scan found rows added or removed, and nothing else. */
  onScanned: (contextChanged: boolean, onlyRows: boolean) => void;
  onSettling: (settled: boolean) => void;
  onAddress: (now: string, before: string) => void;
}

/** Follows one frame's page for as long as its site is turned on. */
export interface Tracker {
  registry: Registry;
  watcher: Watcher;
  /** The page's scope and facts. */
  context: () => Context;
  /** What brings a record of the given revision up to date: the last one given out, by default. */
  update: (held?: { revision?: string }) => SightUpdate;

  revision: () => string;
  activation: () => Activation | undefined;
  /** Gives the control that the event activates, if it does. */
  hear: (event: Event) => LiveControl | undefined;
  noteTooltip: (control: LiveControl, text: string) => void;
  /** The configuration has changed. */
  refresh: (documentsChanged: boolean) => Promise<void>;
  isSettled: () => boolean;
  busy: () => () => void;
  stop: () => void;
}

/** Up to this many controls, a page is read whole once more before it counts as settled. */
const SMALL_PAGE = 2000;
/** A page with more controls and rows than this is no notice, so its text is not read. */
const MOST_WITH_TEXT = 300;

export function createTracker(hooks: TrackerHooks): Tracker {
  const { applier } = hooks;
  const budget = createSelectorBudget(() => registry.roots);
  const config = (): AgentConfig => ({ ...hooks.config(), profile: budget.within(hooks.config().profile) });
  const activations = createActivations();
  const stopped = new AbortController();
  const documentId = Math.random().toString(36).slice(2, 8);
  let journal = createJournal();
  let url = pageUrl(config());
  let context: Context = {};
  let [hasSettled, onlyRows] = [false, false];
  let [events, scannedChanges] = [0, -1];
  let read: Omit<ReturnType<typeof pageContext>, 'context'> | undefined;
  let lines: string[] | undefined;
  let values = createPageValues();
  let sent: string | undefined;
  let lastRead: Journal | undefined;

  const registry = createRegistry({
    openerOf: activations.openerOf,
    overrideOf: applier.overrideOf,
    onRoot: (root) => watcher.observe(root),
    onHidden: (element, isHidden) => watcher.watchHidden(element, isHidden),
    onRow: (element, row) => journal.followRow(element, row),
    onControl(after, before, differs) {
      const element = (after ?? before)?.element;
      if (element && differs) journal.followControl(element, after, hasSettled);
      hooks.onControl(after, before);
    },
  });

  const watcher = createWatcher({
    *scan(subtrees, removed) {
      budget.check(hooks.config().profile);
      followAddress();
      const isRow = (element: Element): boolean => registry.rows.has(element);
      const cameOrWent = subtrees && !subtrees.some(isRow) && removed.every(isRow);
      yield* registry.scan(config(), subtrees, removed);
      onlyRows = Boolean(cameOrWent && subtrees.every(isRow));
    },
    isUnit: (element) => registry.controls.has(element) || registry.rows.has(element),
    onAttribute: applier.onAttribute,
    onScanned() {
      if (registry.changes() !== scannedChanges) settling.disturb();
      scannedChanges = registry.changes();
      if (settling.isSettled()) readText();
      hooks.onScanned(readContext(), onlyRows);
    },
  });

  /** Signs of loading that have outlasted one wait, and are not waited for again. */
  let stuck: Element[] = [];
  const signsOfLoading = (): Element[] => registry.find('loading').filter(showsLoading);
  const settling = createSettling({
    extraPatience: () =>
      !registry.controls.size && window === top
        ? 800
        : signsOfLoading().some((each) => !stuck.includes(each))
          ? 2000
          : 0,
    verify: () => (registry.controls.size > SMALL_PAGE ? watcher.catchUp().then(findFrames) : watcher.rescan()),
    onChange(settled) {
      events++;
      if (settled) {
        hasSettled = true;
        stuck = signsOfLoading();
        readText();
        const activated = activations.close();
        if (activated?.element.getAttribute('aria-expanded') === 'true') journal.opened(activated);
        journal.keep('popups');
      }
      hooks.onSettling(settled);
    },
  });

  /** After a whole scan the first `find` searches the whole page, which is a task's worth of work. */
  async function findFrames(): Promise<void> {
    await nextTask();
    registry.find('frame');
    await nextTask();
  }

  function readText(): void {
    const now = registry.controls.size + registry.rows.size > MOST_WITH_TEXT ? undefined : textLines(registry.roots);
    if (now?.join() !== lines?.join()) events++;
    lines = now;
    if (config().view?.quiet && values.read(registry.roots)) events++;
  }

  function startJournal(): void {
    hasSettled = false;
    stuck = [];
    values = createPageValues();
    activations.close();
    for (const control of registry.controls.values())
      if (!control.traits.popup || !control.opener?.element.isConnected) control.opener = undefined;
    journal = createJournal([...registry.controls.values()]);
    for (const row of registry.rows.values()) journal.followRow(row.element, row);
    events++;
    settling.restart();
  }

  function followAddress(): void {
    const before = url;
    url = pageUrl(config());
    if (url === before) return;
    startJournal();
    hooks.onAddress(url, before);
  }

  /** Another scope or other facts at one address are another page, for which what was kept does not hold. */
  function readContext(): boolean {
    const { context: next, ...found } = pageContext(config(), registry.setting()?.urls ?? [url], registry.roots);
    if (read && JSON.stringify(found) !== JSON.stringify(read)) startJournal();
    read = found;
    if (JSON.stringify(next) === JSON.stringify(context)) return false;
    context = next;
    events++;
    return true;
  }

  function keepWhatIsShown(): void {
    if (hasSettled) journal.keep('everything');
  }

  const revision = (): string => `${documentId}.${registry.changes()}.${events}`;
  const { signal } = stopped;
  const rescan = (): void => void watcher.rescan();
  (window as { navigation?: EventTarget }).navigation?.addEventListener(
    'currententrychange',
    () => pageUrl(config()) !== url && (followAddress(), rescan()),
    { signal },
  );
  addEventListener('scroll', () => settling.isSettled() && keepWhatIsShown(), { capture: true, passive: true, signal });
  addEventListener('load', rescan, { signal });

  return {
    registry,
    watcher,
    revision,
    context: () => context,
    activation: activations.latest,
    isSettled: settling.isSettled,
    busy: settling.busy,
    update(held = { revision: sent }) {
      const { isWhole, ...seen } = journal.read(sent !== undefined && held.revision === sent && journal === lastRead);
      const since = isWhole ? undefined : sent;
      [sent, lastRead] = [revision(), journal];
      const traits = frameTraitsOf(registry.setting() ?? { url, title: '', heading: '' });
      return {
        ...traits,
        ...read,
        ...seen,
        ...{ since, lines },
        values: config().view?.quiet ? values.list() : undefined,
        revision: sent,
        factSources: factSourcesId(config().profile),
        frameOrigins: frameOrigins(registry.find),
        settled: settling.isSettled() && !budget.isSpent(),
        tooSlow: budget.isSpent() || undefined,
        narrowedTo: narrowedDocument.to,
        signIn: isSignIn(registry.find),
        blocked: isBlocked(traits),
      };
    },
    hear(event) {
      // Acting on a page shows that the user takes it as loaded.
      hasSettled ||= isUserInput(event) && registry.controls.size > 0;
      keepWhatIsShown();
      const heard = isActivating(event) ? activations.hear(event, registry) : undefined;
      if (!heard) return undefined;
      journal.activated(heard.subject);
      events++;
      settling.restart();
      return heard.control;
    },
    noteTooltip(control, text) {
      journal.tooltip(control, text);
      events++;
    },
    async refresh(documentsChanged) {
      events++;
      if (!documentsChanged) {
        budget.check(hooks.config().profile);
        return void readContext();
      }
      await watcher.rescan();
      startJournal();
    },
    stop() {
      stopped.abort();
      settling.stop();
      watcher.stop();
      registry.clear();
    },
  };
}
