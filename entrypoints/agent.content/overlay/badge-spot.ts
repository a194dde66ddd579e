export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const SIZE = 14;
const GAP = 2;

export const overlap = (one: Box, other: Box): boolean =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

/** Where a badge goes: never on its own control, and clear of other controls and badges where there is room. */
export function badgeSpot(control: Box, taken: readonly Box[], window: Box, inMenu: boolean): Box {
  const middle = (control.top + control.bottom - SIZE) / 2;
  const corners: [number, number][] = [
    [control.right - SIZE, control.top - SIZE - GAP],
    [control.right + GAP, middle],
    [control.left - SIZE - GAP, middle],
    [control.right - SIZE, control.bottom + GAP],
    [control.left, control.top - SIZE - GAP],
  ];
  // Above a menu's item is the item before it.
  const spots = corners
    .slice(inMenu ? 1 : 0)
    .map(([left, top]): Box => ({ left, top, right: left + SIZE, bottom: top + SIZE }));
  const inView = spots.filter(
    (spot) => spot.left >= 0 && spot.top >= 0 && spot.right <= window.right && spot.bottom <= window.bottom,
  );
  return inView.find((spot) => !taken.some((other) => overlap(spot, other))) ?? inView[0] ?? (spots[0] as Box);
}
