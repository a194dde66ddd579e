import type { Mark } from '@/shared/page/marks';
import type { LiveControl } from '../agent-types';
import { faceOf, isRendered } from '../scan/state-of';
import { afterLayout } from './after-layout';
import { badgeSpot, createTaken, overlap, type Box } from './badge-spot';
import { createCoverTest } from './cover';
import { h, type Host } from './host';
import { itemOfLongList, watchOnScreen } from './on-screen';
import { addSlot, type Marked, type Slot } from './slot';

export interface MarksHooks {
  markOf: (control: LiveControl) => Mark | undefined;
  onClick: (marked: Marked) => void;
  onDrawn: (marks: ReadonlySet<Mark>) => void;
}

/** Draws boxes and badges over the controls that are on screen, and over no others. */
export interface Marks {
  track: (after: LiveControl | undefined, before: LiveControl | undefined) => void;
  /** With `onlyRows`, nothing but rows has come or gone since the last time. */
  redraw: (onlyRows?: boolean) => void;
  stop: () => void;
}

export function createMarks(host: Host, hooks: MarksHooks): Marks {
  const layer = h('div', {});
  const stopped = new AbortController();
  /** One observed element stands for all the controls of its row. */
  const anchors = new Map<Element, Set<LiveControl>>();
  const drawn: Slot[] = [];
  let hasOnHover = false;
  const badgeSpots: Box[] = [];
  const cover = createCoverTest(host);
  const { request: redraw, stop: stopFrames } = afterLayout(draw);
  const onScreen = watchOnScreen(redraw);

  function draw(): void {
    const window = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    const isCovered = cover.frame(badgeSpots.splice(0));
    const marked: Marked[] = [];
    // What lies under a menu or dialog takes no room from its badges.
    const taken = { onPage: createTaken(window.bottom), inPopups: createTaken(window.bottom) };
    for (const anchor of onScreen.list()) {
      for (const control of anchors.get(anchor) ?? []) {
        const face = faceOf(control.element);
        const { left, top, right, bottom } = face.getBoundingClientRect();
        const box = { left, top, right, bottom };
        if (left === right || !overlap(box, window) || (control.traits.onHover && !isRendered(face))) continue;
        taken[control.traits.popup ? 'inPopups' : 'onPage'].add(box);
        const mark = hooks.markOf(control);
        if (mark && !isCovered(face, box)) marked.push({ control, box, mark });
      }
    }

    marked.forEach((shown, at) => {
      const { popup } = shown.control.traits;
      const others = popup ? taken.inPopups : taken.onPage;
      const spot = shown.mark === 'unchecked' ? undefined : badgeSpot(shown.box, others, window, popup === 'menu');
      (drawn[at] ??= addSlot(layer, hooks.onClick)).show(shown, spot);
      if (!spot) return;
      others.add(spot);
      badgeSpots.push(spot);
    });
    for (const slot of drawn.splice(marked.length)) slot.remove();
    hooks.onDrawn(new Set(marked.map(({ mark }) => mark)));
  }

  const rowOf = ({ row, traits }: LiveControl): Element | undefined => (traits.popup ? undefined : row?.element);
  /** The anchors of the controls that are in no row. They depend on the page, which may have changed when a control goes. */
  const anchored = new WeakMap<LiveControl, Element>();

  function add(control: LiveControl): void {
    const { element, traits } = control;
    const row = rowOf(control);
    const item = row ?? (traits.popup ? undefined : itemOfLongList(element));
    const anchor = item ?? (traits.role === 'checkbox' ? faceOf(element) : element);
    if (!row) anchored.set(control, anchor);
    hasOnHover ||= traits.onHover === true;
    const siblings = anchors.get(anchor);
    if (siblings) return void siblings.add(control);
    anchors.set(anchor, new Set<LiveControl>().add(control));
    onScreen.add(anchor, item !== undefined);
  }

  function remove(control: LiveControl): void {
    const anchor = rowOf(control) ?? anchored.get(control);
    const siblings = anchor && anchors.get(anchor);
    if (!anchor || !siblings?.delete(control) || siblings.size) return;
    anchors.delete(anchor);
    onScreen.remove(anchor);
  }

  for (const type of ['scroll', 'resize'])
    addEventListener(type, redraw, { capture: true, passive: true, signal: stopped.signal });
  // A style rule alone brings some controls into view.
  addEventListener('pointerover', () => hasOnHover && redraw(), {
    capture: true,
    passive: true,
    signal: stopped.signal,
  });
  host.add(layer);

  return {
    redraw(onlyRows) {
      if (!onlyRows) cover.forget();
      redraw();
    },
    track(after, before) {
      if (after) add(after);
      if (before) remove(before);
    },
    stop() {
      stopped.abort();
      stopFrames();
      onScreen.stop();
      host.remove(layer);
    },
  };
}
