import type { Context } from '@/shared/decision/types';
import { factsFrom } from '@/shared/page/facts';
import type { Activation, PageRecord } from '@/shared/page/types';
import type { AgentConfig } from '@/shared/state/types';
import { createActivations, isActivating } from './activations';
import type { LiveControl } from './agent-types';
import type { Applier } from './apply';
import { createJournal } from './journal';
import { narrowedDocument } from './network/hooks';
import { findIn, pageUrl } from './scan/page-setting';
import { frameOrigins, isBlocked, isSignIn, pageContext } from './scan/page-state';
import { createRegistry, type Registry } from './scan/registry';
import { isRendered } from './scan/state-of';
import { createWatcher, type Watcher } from './scan/watcher';
import { createSettling } from './settling';

export interface TrackerHooks {
  config: () => AgentConfig;
  applier: Applier;
  onControl: (after: LiveControl | undefined, before: LiveControl | undefined) => void;
  /** With `onlyRows`, the scan found rows added or removed, and nothing else. */
  onScanned: (contextChanged: boolean, onlyRows: boolean) => void;
  onSettling: (settled: boolean) => void;
  onAddress: () => void;
}

/** Follows one frame's page for as long as its site is turned on. */
export interface Tracker {
  registry: Registry;
  watcher: Watcher;
  context: () => Context;
  record: () => PageRecord;
  revision: () => string;
  activation: () => Activation | undefined;
  /** Gives the control that the event activates, if it does. */
  hear: (event: Event) => LiveControl | undefined;
  /** The configuration has changed. */
  refresh: (documentsChanged: boolean) => Promise<void>;
  busy: () => () => void;
  stop: () => void;
}

/** Up to this many controls, a page is read whole once more before it counts as settled. */
const SMALL_PAGE = 2000;
const LOADING = '[aria-busy=true],[role=progressbar]:not([aria-valuenow]),[class*=spinner],[class*=skeleton]';

export function createTracker(hooks: TrackerHooks): Tracker {
  const { config, applier } = hooks;
  const activations = createActivations();
  const stopped = new AbortController();
  const documentId = Math.random().toString(36).slice(2, 8);
  let journal = createJournal();
  let [url, situation] = [pageUrl(config()), ''];
  let context: Context = {};
  let [hasSettled, onlyRows] = [false, false];
  let [events, scannedChanges, keptChanges] = [0, -1, -1];

  const registry = createRegistry({
    openerOf: activations.openerOf,
    overrideOf: applier.overrideOf,
    onRoot: (root) => watcher.observe(root),
    onHidden: (element, isHidden) => watcher.watchHidden(element, isHidden),
    onControl(after, before, differs) {
      if (after && differs) journal.notice(after, hasSettled);
      hooks.onControl(after, before);
    },
  });

  const watcher = createWatcher({
    *scan(subtrees, removed) {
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
      hooks.onScanned(readContext(), onlyRows);
    },
  });

  const settling = createSettling({
    extraPatience: () =>
      !registry.controls.size && window === top ? 800 : findIn(registry.roots, LOADING, isRendered) ? 2000 : 0,
    verify: () => watcher.rescan(registry.controls.size > SMALL_PAGE ? document.head : undefined),
    onChange(settled) {
      events++;
      if (settled) {
        hasSettled = true;
        const activated = activations.close();
        if (activated?.element.getAttribute('aria-expanded') === 'true') journal.opened(activated);
        journal.keep(
          [...registry.controls.values()].filter(({ traits }) => traits.popup),
          [],
        );
      }
      hooks.onSettling(settled);
    },
  });

  function startJournal(): void {
    journal = createJournal();
    hasSettled = false;
    activations.close();
    for (const control of registry.controls.values()) {
      if (!control.traits.popup) control.opener = undefined;
      journal.notice(control, false);
    }
    events++;
    settling.restart();
  }

  function followAddress(): void {
    const now = pageUrl(config());
    if (now === url) return;
    url = now;
    startJournal();
    hooks.onAddress();
  }

  /** Another scope or other facts at one address are another page, for which what was kept does not hold. */
  function readContext(): boolean {
    const { context: next, shown: now } = pageContext(config(), registry.setting()?.urls ?? [], registry.roots);
    if (situation && now !== situation) startJournal();
    situation = now;
    if (JSON.stringify(next) === JSON.stringify(context)) return false;
    context = next;
    events++;
    return true;
  }

  function keepWhatIsShown(): void {
    if (!hasSettled || keptChanges === registry.changes()) return;
    keptChanges = registry.changes();
    journal.keep(registry.controls.values(), registry.rows.values());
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
    busy: settling.busy,
    record() {
      const setting = registry.setting();
      const { title = '', heading = '', pattern = '', rowFacts = [] } = setting ?? {};
      const { rows, ...seen } = journal.read(registry.controls.values(), registry.rows.values());
      const traits = { url: setting?.url ?? url, title, heading };
      return {
        ...traits,
        ...context,
        ...seen,
        pattern,
        revision: revision(),
        rows: rows.map(({ label, texts }) => ({ label, facts: texts && factsFrom(rowFacts, texts, config().user) })),
        frameOrigins: frameOrigins(registry.roots),
        settled: settling.isSettled(),
        narrowedTo: narrowedDocument.to,
        signIn: isSignIn(registry.roots),
        blocked: isBlocked(traits),
      };
    },
    hear(event) {
      // Acting on a page shows that the user takes it as loaded.
      hasSettled ||= event.isTrusted && registry.controls.size > 0;
      keepWhatIsShown();
      const heard = isActivating(event) ? activations.hear(event, registry) : undefined;
      if (!heard) return undefined;
      journal.activated(heard.subject);
      events++;
      settling.restart();
      return heard.control;
    },
    async refresh(documentsChanged) {
      events++;
      if (!documentsChanged) return void readContext();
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
