import { GLYPHS, MARK_LABELS, type Mark } from '@/shared/page/marks';
import type { LiveControl } from '../agent-types';
import { faceOf } from '../scan/state-of';
import { afterLayout } from './after-layout';
import { badgeSpot, createTaken, overlap, type Box } from './badge-spot';
import { createCoverTest } from './cover';
import { h, type Host } from './host';
import { itemOfLongList, watchOnScreen } from './on-screen';

export interface MarksHooks {
  markOf: (control: LiveControl) => Mark | undefined;
  onClick: (control: LiveControl, mark: Mark, near: Box) => void;
  onDrawn: (marks: ReadonlySet<Mark>) => void;
}

/** Draws boxes and badges over the controls that are on screen, and over no others. */
export interface Marks {
  track: (after: LiveControl | undefined, before: LiveControl | undefined) => void;
  /** With `onlyRows`, nothing but rows has come or gone since the last time. */
  redraw: (onlyRows?: boolean) => void;
  stop: () => void;
}

interface Marked {
  control: LiveControl;
  box: Box;
  mark: Mark;
}

/** The elements of one mark, which show another control from frame to frame. The badge is inside the box and moves with it. */
interface Slot {
  box: HTMLElement;
  badge: HTMLElement;
  shown: Marked;
}

export function place(element: HTMLElement, { left, top, right, bottom }: Box): void {
  element.style.cssText = `translate:${left}px ${top}px;width:${right - left}px;height:${bottom - top}px`;
}

const isSameSize = (one: Box, other: Box): boolean =>
  one.right - one.left === other.right - other.left && one.bottom - one.top === other.bottom - other.top;

const within = (outer: Box, { left, top, right, bottom }: Box): Box => ({
  left: left - outer.left,
  top: top - outer.top,
  right: right - outer.left,
  bottom: bottom - outer.top,
});

const written = new WeakMap<HTMLElement, { look: string; box: Box }>();

/** Writes only what differs, since each write costs the browser a new style. A badge has a label, and a box none. */
function update(element: HTMLElement, mark: Mark, box: Box, label?: string): void {
  const before = written.get(element);
  const look = mark + label;
  written.set(element, { look, box });
  if (before?.look !== look) {
    element.className = `${label === undefined ? 'box' : 'badge'} ${mark}`;
    if (label !== undefined)
      Object.assign(element, { textContent: GLYPHS[mark], ariaLabel: `${label}: ${MARK_LABELS[mark]}` });
  }
  if (!before || !isSameSize(before.box, box)) place(element, box);
  else if (before.box.left !== box.left || before.box.top !== box.top)
    element.style.translate = `${box.left}px ${box.top}px`;
}

export function createMarks(host: Host, hooks: MarksHooks): Marks {
  const layer = h('div', {});
  const stopped = new AbortController();
  /** One observed element stands for all the controls of its row. */
  const anchors = new Map<Element, Map<Element, LiveControl>>();
  const drawn: Slot[] = [];
  const badgeSpots: Box[] = [];
  const cover = createCoverTest(host);
  const { request: redraw, stop: stopFrames } = afterLayout(draw);
  const onScreen = watchOnScreen(redraw);

  function addSlot(shown: Marked): Slot {
    const box = layer.appendChild(h('div', {}));
    const badge = box.appendChild(h('div', { role: 'img', hidden: shown.mark === 'unchecked' }));
    const slot = { box, badge, shown };
    badge.onclick = () => hooks.onClick(slot.shown.control, slot.shown.mark, slot.shown.box);
    return slot;
  }

  function draw(): void {
    const window = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    const isCovered = cover.frame(badgeSpots.splice(0));
    const marked: Marked[] = [];
    // What lies under a menu or dialog takes no room from its badges.
    const taken = { onPage: createTaken(window.bottom), inPopups: createTaken(window.bottom) };
    for (const anchor of onScreen.list()) {
      for (const control of anchors.get(anchor)?.values() ?? []) {
        const face = faceOf(control.element);
        const { left, top, right, bottom } = face.getBoundingClientRect();
        const box = { left, top, right, bottom };
        if (left === right || !overlap(box, window)) continue;
        taken[control.traits.popup ? 'inPopups' : 'onPage'].add(box);
        const mark = hooks.markOf(control);
        if (mark && !isCovered(face, box)) marked.push({ control, box, mark });
      }
    }

    marked.forEach((shown, at) => {
      const { control, box, mark } = shown;
      const slot = (drawn[at] ??= addSlot(shown));
      if ((slot.shown.mark === 'unchecked') !== (mark === 'unchecked')) slot.badge.hidden = mark === 'unchecked';
      slot.shown = shown;
      update(slot.box, mark, box);
      if (mark === 'unchecked') return;
      const { traits, bound } = control;
      const others = traits.popup ? taken.inPopups : taken.onPage;
      const spot = badgeSpot(box, others, window, traits.popup === 'menu');
      others.add(spot);
      badgeSpots.push(spot);
      update(slot.badge, mark, within(box, spot), traits.name || (bound?.label ?? bound?.id ?? traits.role));
    });
    for (const { box } of drawn.splice(marked.length)) box.remove();
    hooks.onDrawn(new Set(marked.map(({ mark }) => mark)));
  }

  const itemOf = ({ element, row, traits }: LiveControl): Element | undefined =>
    traits.popup ? undefined : (row?.element ?? itemOfLongList(element));
  const anchored = new WeakMap<LiveControl, Element>();

  for (const type of ['scroll', 'resize'])
    addEventListener(type, redraw, { capture: true, passive: true, signal: stopped.signal });
  host.add(layer);

  return {
    redraw(onlyRows) {
      if (!onlyRows) cover.forget();
      redraw();
    },
    track(after, before) {
      if (after) {
        const item = itemOf(after);
        const anchor = item ?? (after.traits.role === 'checkbox' ? faceOf(after.element) : after.element);
        anchored.set(after, anchor);
        if (!anchors.has(anchor)) onScreen.add(anchor, item !== undefined);
        anchors.set(anchor, (anchors.get(anchor) ?? new Map<Element, LiveControl>()).set(after.element, after));
      }
      const left = before && anchored.get(before);
      const siblings = left && anchors.get(left);
      if (!left || !siblings || siblings.get(before.element) !== before) return;
      siblings.delete(before.element);
      if (siblings.size) return;
      anchors.delete(left);
      onScreen.remove(left);
    },
    stop() {
      stopped.abort();
      stopFrames();
      onScreen.stop();
      host.remove(layer);
    },
  };
}
