import { listen, sendMessage } from '@/entrypoints/common/messaging';
import type { AgentConfig, PageSummary } from '@/shared/messages/tab';
import { frameTraitsOf, type Activation } from '@/shared/page/sight';
import { tenantAt } from '@/shared/page/tenant';
import { createEmitter } from '@/shared/util/emitter';
import { matchesText } from '@/shared/util/pattern';
import { ACTIVATING_EVENTS } from './activations';
import type { Agent, LiveControl } from './agent-types';
import { createApplier } from './apply';
import { createJudge, type Judge } from './judge';
import { tellSecrets } from './network/secrets';
import { createBanner } from './overlay/banner';
import { createHost } from './overlay/host';
import { createMessages } from './overlay/messages';
import { createPresenter } from './presenter';
import { createReporter, restAfter } from './reporter';
import { targetOf } from './scan/dom';
import { bindsAlike, findIn } from './scan/page-setting';
import { isSignIn } from './scan/page-state';
import { isTooSlow } from './scan/selector-budget';
import { createTracker, type Tracker } from './tracker';
import { connectWorker } from './worker-link';

const FLASH_MS = 1500;
const isFrame = window !== top;

function running(tracker: Tracker | undefined): Tracker {
  if (!tracker) throw new Error('RoleLens is not turned on for this site.');
  return tracker;
}

/** Starts the page agent of one frame. It reads nothing until the worker says that the site is turned on. */
export function startAgent(): Agent & { tracker: () => Tracker | undefined } {
  const configs = createEmitter<[AgentConfig | undefined]>();
  const activations = createEmitter<[Activation, LiveControl]>();
  const settles = createEmitter<[]>();
  let config: AgentConfig | undefined;
  let tracker: Tracker | undefined;
  let judge: Judge | undefined;
  let summary: PageSummary | undefined;
  let flash: ReturnType<typeof setTimeout> | undefined;
  const requests = new Set<{ end?: () => void }>();

  const worker = connectWorker(configure);
  const { signal } = worker;
  const host = createHost(() => tracker?.registry.find('layer') ?? []);
  const banner = createBanner(host, () => worker.tell(() => sendMessage('agent.exit')));
  const messages = createMessages(host);
  const applier = createApplier();
  const presenter = createPresenter({ host, banner, messages, applier, tracker: () => tracker, judge: () => judge });
  const reporter = createReporter((update) => {
    if (config?.view) tellSecrets(update.settled && !update.since);
    worker.tell(() => sendMessage('agent.page', update));
  });

  function recognise({ registry }: Tracker): void {
    const found = config?.candidates?.find(
      ({ titles, selectors = [] }) =>
        titles?.some((title) => matchesText(title, document.title)) ||
        (!isTooSlow(selectors, registry.roots) && selectors.some((selector) => findIn(registry.roots, selector))),
    );
    if (found) worker.tell(() => sendMessage('agent.recognised', { profileId: found.id }));
  }

  async function onSettled(settled: Tracker): Promise<void> {
    await reporter.send(settled.update());
    if (tracker !== settled) return;
    recognise(settled);
    void settles.emit();
  }

  /** Each tenant has settings of its own. A frame's is named by the tab's address, which the frame may not see. */
  function followTenant(now: string, before: string): void {
    const profile = config?.profile;
    if (profile?.tenant && (isFrame || tenantAt(now, profile) !== tenantAt(before, profile))) void worker.refresh();
  }

  function track(first: AgentConfig): Tracker {
    const started = createTracker({
      config: () => config ?? first,
      applier,
      onControl: presenter.onControl,
      onScanned: (contextChanged, onlyRows) => worker.isAlive() && presenter.flush(contextChanged, !onlyRows),
      onAddress: followTenant,
      onSettling: (settled) => void (settled && worker.isAlive() && onSettled(started)),
    });
    for (const request of requests) request.end = started.busy();
    return started;
  }

  async function configure(next: AgentConfig | undefined): Promise<void> {
    const before = config;
    config = next;
    if (JSON.stringify(next?.view?.persona) !== JSON.stringify(before?.view?.persona)) summary = undefined;
    // A frame that shows no scope of its own is in that of the page around it.
    const context = (): ReturnType<Tracker['context']> => (isFrame && summary?.context) || (tracker?.context() ?? {});
    judge = next && createJudge(next, context, () => summary);
    if (next) tracker ??= track(next);
    const refreshed = next && tracker?.refresh(!bindsAlike(before, next));
    presenter.setView(next?.view);
    if (!next) {
      tracker?.stop();
      tracker = undefined;
      banner.clear();
    }
    void configs.emit(next);
    await refreshed;
  }

  function hear(event: Event): void {
    const control = host.holds(event) || !worker.isAlive() ? undefined : tracker?.hear(event);
    const activation = tracker?.activation();
    if (!control || !activation) return;
    void activations.emit(activation, control);
    // The click may unload the page, so the worker hears of its control now.
    if (config?.view && tracker) reporter.sendNow(tracker.update());
  }

  for (const type of ACTIVATING_EVENTS) addEventListener(type, hear, { capture: true, signal });
  listen('page.read', async (held) => {
    reporter.flush();
    if (!tracker?.registry.setting() || held.revision === tracker.revision()) return undefined;
    const update = tracker.update(held);
    await restAfter(update);
    return update;
  });
  listen('page.summary', (next) => {
    if (!config?.view || JSON.stringify(next) === JSON.stringify(summary)) return;
    const moved = isFrame && JSON.stringify(next.context) !== JSON.stringify(summary?.context);
    const isSeenAnew = JSON.stringify(next.seen) !== JSON.stringify(summary?.seen);
    summary = next;
    banner.update({ summary });
    presenter.flush(moved || isSeenAnew);
  });
  listen('page.reveal', ({ key, row }) => {
    const alike = [...(tracker?.registry.controls.values() ?? [])].filter((control) => control.key === key);
    const element = (alike.find((control) => control.row?.label === row) ?? alike[0])?.element;
    element?.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
    messages.highlight(element);
    clearTimeout(flash);
    flash = setTimeout(() => messages.highlight(), FLASH_MS);
    return element !== undefined;
  });

  return {
    signal,
    ready: worker.ready,
    tracker: () => tracker,
    config: () => config,
    onConfig: configs.on,
    controlAt(target) {
      const element = target instanceof Event ? (host.holds(target) ? undefined : targetOf(target)) : target;
      return element && tracker?.registry.controlAround(element);
    },
    describe: (element) => running(tracker).registry.describe(element) as LiveControl,
    controls: () => tracker?.registry.controls.values() ?? [],
    roots: () => [...(tracker?.registry.roots ?? [])],
    frame() {
      const setting = tracker?.registry.setting();
      return setting && frameTraitsOf(setting);
    },
    decisionOf: (control) => judge?.decisionOf(control),
    decider: () => judge?.decider,
    context: (control) => judge?.contextOf(control) ?? {},
    activation: () => tracker?.activation(),
    onActivation: activations.on,
    noteTooltip: (control, text) => tracker?.noteTooltip(control, text),
    isSignIn: () => isSignIn(running(tracker).registry.find),
    isSettled: () => tracker?.isSettled() ?? false,
    onSettled: settles.on,
    busy() {
      const request = { end: tracker?.busy() };
      requests.add(request);
      return () => void (requests.delete(request) && request.end?.());
    },
    isOurs: host.holds,
    notice: messages.notice,
    ask: messages.ask,
    highlight: messages.highlight,
    setBannerNote: banner.setNote,
  };
}
