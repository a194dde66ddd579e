import { MARK_LABELS, type Mark } from '@/shared/page/marks';
import type { LiveControl } from '../agent-types';
import { faceOf } from '../scan/state-of';
import { badgeSpot, overlap, type Box } from './badge-spot';
import { createCoverTest } from './cover';
import { h, type Host } from './host';
import { watchOnScreen } from './on-screen';

export const GLYPHS: Record<Mark, string> = {
  hidden: '✕',
  disabled: '–',
  conditional: '?',
  finding: '!',
  gained: '+',
  lost: '−',
  unchecked: '',
};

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

export function place(element: HTMLElement, { left, top, right, bottom }: Box): void {
  element.style.cssText = `translate:${left}px ${top}px;width:${right - left}px;height:${bottom - top}px`;
}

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
  const { left, top, right, bottom } = before?.box ?? {};
  if (left !== box.left || top !== box.top || right !== box.right || bottom !== box.bottom) place(element, box);
}

export function createMarks(host: Host, hooks: MarksHooks): Marks {
  const layer = h('div', {});
  const stopped = new AbortController();
  /** One observed element stands for all the controls of its row. */
  const anchors = new Map<Element, Map<Element, LiveControl>>();
  const drawn: { box: HTMLElement; badge: HTMLElement }[] = [];
  const badgeSpots: Box[] = [];
  const cover = createCoverTest(host);
  let frame = 0;

  const redraw = (): void => void (frame ||= requestAnimationFrame(draw));
  const onScreen = watchOnScreen(redraw);

  function draw(): void {
    frame = 0;
    const window = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    const isCovered = cover.frame(badgeSpots.splice(0));
    const marked: { control: LiveControl; box: Box; mark: Mark }[] = [];
    // What lies under a menu or dialog takes no room from its badges.
    const taken = { onPage: [] as Box[], inPopups: [] as Box[] };
    for (const anchor of onScreen.list()) {
      for (const control of anchors.get(anchor)?.values() ?? []) {
        const face = faceOf(control.element);
        const { left, top, right, bottom } = face.getBoundingClientRect();
        const box = { left, top, right, bottom };
        if (left === right || !overlap(box, window)) continue;
        taken[control.traits.popup ? 'inPopups' : 'onPage'].push(box);
        const mark = hooks.markOf(control);
        if (mark && !isCovered(face, box)) marked.push({ control, box, mark });
      }
    }

    for (const [at, { control, box: rect, mark }] of marked.entries()) {
      const { box, badge } = (drawn[at] ??= {
        box: layer.appendChild(h('div', {})),
        badge: layer.appendChild(h('div', { role: 'img' })),
      });
      update(box, mark, rect);
      badge.hidden = mark === 'unchecked';
      if (mark === 'unchecked') continue;
      const { traits, bound } = control;
      const others = traits.popup ? taken.inPopups : taken.onPage;
      const spot = badgeSpot(rect, others, window, traits.popup === 'menu');
      for (const boxes of [others, badgeSpots]) boxes.push(spot);
      update(badge, mark, spot, traits.name || (bound?.label ?? bound?.id ?? traits.role));
      badge.onclick = () => hooks.onClick(control, mark, rect);
    }
    for (const { box, badge } of drawn.splice(marked.length)) for (const element of [box, badge]) element.remove();
    hooks.onDrawn(new Set(marked.map(({ mark }) => mark)));
  }

  const anchorOf = ({ element, row, traits }: LiveControl): Element =>
    row && !traits.popup ? row.element : traits.role === 'checkbox' ? faceOf(element) : element;
  const anchored = new WeakMap<LiveControl, Element>();

  const pageSize = new ResizeObserver(redraw);
  pageSize.observe(document.documentElement);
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
        const anchor = anchorOf(after);
        anchored.set(after, anchor);
        if (!anchors.has(anchor)) onScreen.add(anchor, anchor === after.row?.element);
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
      cancelAnimationFrame(frame);
      onScreen.stop();
      pageSize.disconnect();
      host.remove(layer);
    },
  };
}
