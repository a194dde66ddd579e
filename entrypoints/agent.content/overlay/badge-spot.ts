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
  const boxAt = ([left, top]: [number, number]): Box => ({ left, top, right: left + SIZE, bottom: top + SIZE });
  let fallback: Box | undefined;
  // Above a menu's item is the item before it.
  for (const corner of inMenu ? corners.slice(1) : corners) {
    const spot = boxAt(corner);
    if (spot.left < 0 || spot.top < 0 || spot.right > window.right || spot.bottom > window.bottom) continue;
    if (!taken.some((other) => overlap(spot, other))) return spot;
    fallback ??= spot;
  }
  return fallback ?? boxAt(corners[0] as [number, number]);
}
