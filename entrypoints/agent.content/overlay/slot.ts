import { GLYPHS, MARK_LABELS, type Mark } from '@/shared/page/marks';
import type { LiveControl } from '../agent-types';
import type { Box } from './badge-spot';
import { h } from './host';

export interface Marked {
  control: LiveControl;
  box: Box;
  mark: Mark;
}

/** The elements of one mark, which show another control from frame to frame. The badge is inside the box and moves with it. */
export interface Slot {
  /** Writes only what differs, since each write costs the browser a new style. With no spot, there is no badge. */
  show: (marked: Marked, badgeSpot: Box | undefined) => void;
  remove: () => void;
}

export function place(element: HTMLElement, { left, top, right, bottom }: Box): void {
  element.style.cssText = `translate:${left}px ${top}px;width:${right - left}px;height:${bottom - top}px`;
}

const isSameSize = (one: Box, other: Box): boolean =>
  one.right - one.left === other.right - other.left && one.bottom - one.top === other.bottom - other.top;

const labelOf = ({ traits, bound }: LiveControl): string => traits.name || (bound?.label ?? bound?.id ?? traits.role);

export function addSlot(layer: HTMLElement, onClick: (marked: Marked) => void): Slot {
  const frame = layer.appendChild(h('div', {}));
  const badge = frame.appendChild(h('div', { role: 'img', hidden: true, onclick: () => shown && onClick(shown) }));
  const [frameStyle, badgeStyle] = [frame.style, badge.style];
  let shown: Marked | undefined;
  let hasBadge = false;
  let badgeLeft = 0;
  let badgeTop = 0;

  return {
    show(marked, spot) {
      const { control, box, mark } = marked;
      const before = shown;
      shown = marked;
      if (before?.mark !== mark) {
        frame.className = `box ${mark}`;
        Object.assign(badge, { className: `badge ${mark}`, textContent: GLYPHS[mark] });
      }
      if (before?.mark !== mark || labelOf(before.control) !== labelOf(control))
        badge.ariaLabel = `${labelOf(control)}: ${MARK_LABELS[mark]}`;
      if (!before || !isSameSize(before.box, box)) place(frame, box);
      else if (before.box.left !== box.left || before.box.top !== box.top)
        frameStyle.translate = `${box.left}px ${box.top}px`;

      if (hasBadge !== Boolean(spot)) badge.hidden = !spot;
      hasBadge = Boolean(spot);
      if (!spot || (spot.left - box.left === badgeLeft && spot.top - box.top === badgeTop)) return;
      badgeLeft = spot.left - box.left;
      badgeTop = spot.top - box.top;
      badgeStyle.translate = `${badgeLeft}px ${badgeTop}px`;
    },
    remove: () => frame.remove(),
  };
}
