import { sendMessage } from '@/entrypoints/common/messaging';
import { viewTitle, type View } from '@/shared/account/view';
import { MARK_LABELS, type Mark } from '@/shared/page/marks';
import { VERDICT_WORDS } from '@/shared/verdict/words';
import type { LiveControl } from './agent-types';
import type { Applier } from './apply';
import type { Judge } from './judge';
import type { Banner } from './overlay/banner';
import type { Host } from './overlay/host';
import { createMarks, type Marks } from './overlay/marks';
import type { Messages } from './overlay/messages';
import type { Marked } from './overlay/slot';
import type { Tracker } from './tracker';

export interface PresenterParts {
  host: Host;
  banner: Banner;
  messages: Messages;
  applier: Applier;
  tracker: () => Tracker | undefined;
  judge: () => Judge | undefined;
}

/** Keeps the marks and Apply in step with the page's controls and the view. */
export interface Presenter {
  onControl: (after: LiveControl | undefined, before: LiveControl | undefined) => void;
  /** With `everything`, the decisions may have changed for every control. With `newLayers`, more than rows did. */
  flush: (everything: boolean, newLayers?: boolean) => void;
  setView: (view: View | undefined) => void;
}

const APPLIED_AT_ONCE = 1000;
const LEGEND = (Object.keys(MARK_LABELS) as Mark[]).filter((mark) => mark !== 'unchecked' && mark !== 'finding');

export function createPresenter({ host, banner, messages, applier, tracker, judge }: PresenterParts): Presenter {
  let marks: Marks | undefined;
  let applying = false;
  let viewed: string | undefined;
  const pending = new Set<Element>();
  const scrollers = new WeakSet<Node>();

  function explain({ control, mark, box }: Marked): void {
    const decision = judge()?.decisionOf(control);
    const finding = judge()?.findingOf(control);
    const name = control.traits.name || (control.bound?.label ?? 'This control');
    const seen = judge()?.seenOf(control);
    const lines = [
      finding?.summary,
      seen && `On ${seen.date} the role was ${seen.isWithheld ? 'not ' : ''}given it.`,
      ...(decision?.reasons.map(({ text }) => text) ?? []),
      decision && control.bound?.inferred ? `Its capability is inferred. ${control.bound.why}` : undefined,
    ].filter((line) => line !== undefined);
    messages.explain(
      { title: `${name}: ${finding ? VERDICT_WORDS[finding.verdict].title : MARK_LABELS[mark]}`, lines },
      box,
    );
    sendMessage('agent.select', { key: control.key, effect: decision?.effect }).catch(() => undefined);
  }

  function applyPending(): void {
    const { watcher, registry } = tracker() ?? {};
    if (!pending.size || !watcher || !registry) return;
    let count = 0;
    watcher.unobserved(() => {
      for (const element of pending) {
        if (count++ === APPLIED_AT_ONCE) break;
        pending.delete(element);
        const control = registry.controls.get(element);
        applier.set(element, applying && control ? judge()?.withholdingOf(control) : undefined);
      }
    });
    if (pending.size) setTimeout(applyPending);
    marks?.redraw();
  }

  function flush(everything: boolean, newLayers = false): void {
    const registry = tracker()?.registry;
    if (everything && applying) for (const element of registry?.controls.keys() ?? []) pending.add(element);
    applyPending();
    host.raise(newLayers);
    marks?.redraw(!newLayers);
    // Scrolling inside a shadow root is not heard outside it.
    for (const root of registry?.roots ?? []) {
      if (root === document || scrollers.has(root)) continue;
      scrollers.add(root);
      root.addEventListener('scroll', () => marks?.redraw(true), { capture: true, passive: true });
    }
  }

  return {
    flush,
    onControl(after, before) {
      marks?.track(after, before);
      const element = (after ?? before)?.element;
      if (element && (applier.overrideOf(element) || (applying && after && judge()?.withholdingOf(after))))
        pending.add(element);
    },
    setView(view) {
      const { watcher, registry } = tracker() ?? {};
      const showsMarks = view && !view.quiet && view.mode !== 'reference';
      if (showsMarks && !marks) {
        marks = createMarks(host, {
          markOf: (control) => judge()?.markOf(control),
          onClick: explain,
          onDrawn: (drawn) => banner.update({ legend: LEGEND.filter((mark) => drawn.has(mark)) }),
        });
        for (const control of registry?.controls.values() ?? []) marks.track(control, undefined);
      } else if (!showsMarks) {
        marks?.stop();
        marks = undefined;
      }
      applying = Boolean(view?.apply) && view?.mode === 'preview';
      if (!applying && !applier.isEmpty()) {
        pending.clear();
        watcher?.unobserved(applier.restoreAll);
        applier.restoreAll();
        void watcher?.rescan();
      }
      const title = view && viewTitle(view);
      if (!view) messages.clear();
      else if (title !== viewed) messages.closeNotice();
      viewed = title;
      banner.update(view ? { view } : { view, summary: undefined, legend: [] });
      flush(true);
    },
  };
}
