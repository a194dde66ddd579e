import { MARK_LABELS, type Mark } from '@/shared/page/marks';
import type { LiveControl } from '../agent-types';
import { isWithin } from '../scan/dom';
import { faceOf } from '../scan/state-of';
import { badgeSpot, type Box } from './badge-spot';
import { h, type Host } from './host';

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
  redraw: () => void;
  stop: () => void;
}

export function place(element: HTMLElement, { left, top, right, bottom }: Box): void {
  element.style.cssText = `translate:${left}px ${top}px;width:${right - left}px;height:${bottom - top}px`;
}

/** A control is covered where its middle shows something unrelated, such as a dialog or a sticky header. */
function isCovered(face: Element, box: DOMRect, host: Host): boolean {
  const x = (Math.max(box.left, 0) + Math.min(box.right, innerWidth)) / 2;
  const y = (Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2;
  const hit = (face.getRootNode() as Document | ShadowRoot).elementFromPoint?.(x, y);
  if (!hit || host.is(hit)) return !hit;
  // Drawings and styled inputs are built of layers, of which the control is one.
  const isLayered = face instanceof SVGElement || face instanceof HTMLInputElement;
  if (
    isWithin(hit, face) ||
    (isLayered && face.parentElement !== document.body && hit.parentElement === face.parentElement)
  )
    return false;
  // Hitting an ancestor means that the control is clipped away, unless it takes no pointer events.
  return !(
    isWithin(face, hit) &&
    (getComputedStyle(face).pointerEvents === 'none' || face.getClientRects().length > 1 || face instanceof SVGElement)
  );
}

export function createMarks(host: Host, hooks: MarksHooks): Marks {
  const layer = h('div', {});
  const stopped = new AbortController();
  /** One observed element stands for all the controls of its row. */
  const anchors = new Map<Element, Map<Element, LiveControl>>();
  const onScreen = new Set<Element>();
  const drawn: { box: HTMLElement; badge: HTMLElement }[] = [];
  let frame = 0;

  const redraw = (): void => void (frame ||= requestAnimationFrame(draw));
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries)
        onScreen[isIntersecting && anchors.has(target) ? 'add' : 'delete'](target);
      redraw();
    },
    { rootMargin: '200px' },
  );

  function draw(): void {
    frame = 0;
    const window = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    const shown = [...onScreen]
      .flatMap((anchor) => [...(anchors.get(anchor)?.values() ?? [])])
      .map((control) => ({ control, face: faceOf(control.element) }))
      .map((entry) => ({ ...entry, box: entry.face.getBoundingClientRect() }))
      .filter(
        ({ box }) => box.width && box.bottom > 0 && box.top < window.bottom && box.right > 0 && box.left < window.right,
      );
    const marked = shown.flatMap((entry) => {
      const mark = hooks.markOf(entry.control);
      return mark && !isCovered(entry.face, entry.box, host) ? { ...entry, mark } : [];
    });
    const taken: Box[] = shown.map(({ box: { left, top, right, bottom } }) => ({ left, top, right, bottom }));

    for (const [at, { control, box: rect, mark }] of marked.entries()) {
      const { box, badge } = (drawn[at] ??= {
        box: layer.appendChild(h('div', {})),
        badge: layer.appendChild(h('div', { role: 'img' })),
      });
      box.className = `box ${mark}`;
      place(box, rect);
      badge.hidden = mark === 'unchecked';
      if (badge.hidden) continue;
      const spot = badgeSpot(rect, taken, window);
      const { traits, bound } = control;
      taken.push(spot);
      badge.className = `badge ${mark}`;
      if (badge.textContent !== GLYPHS[mark]) badge.textContent = GLYPHS[mark];
      badge.ariaLabel = `${traits.name || (bound?.label ?? bound?.id ?? traits.role)}: ${MARK_LABELS[mark]}`;
      badge.onclick = () => hooks.onClick(control, mark, rect);
      place(badge, spot);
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
    redraw,
    track(after, before) {
      if (after) {
        const anchor = anchorOf(after);
        anchored.set(after, anchor);
        if (!anchors.has(anchor)) observer.observe(anchor);
        anchors.set(anchor, (anchors.get(anchor) ?? new Map<Element, LiveControl>()).set(after.element, after));
      }
      const left = before && anchored.get(before);
      const siblings = left && anchors.get(left);
      if (!left || !siblings || siblings.get(before.element) !== before) return;
      siblings.delete(before.element);
      if (siblings.size) return;
      anchors.delete(left);
      onScreen.delete(left);
      observer.unobserve(left);
    },
    stop() {
      stopped.abort();
      cancelAnimationFrame(frame);
      observer.disconnect();
      pageSize.disconnect();
      host.remove(layer);
    },
  };
}
