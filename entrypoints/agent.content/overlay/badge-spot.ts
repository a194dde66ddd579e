export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const SIZE = 14;
const GAP = 2;
const BAND = 32;

export const overlap = (one: Box, other: Box): boolean =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

/** The room that controls and badges take in the window. */
export interface Taken {
  add: (box: Box) => void;
  isClear: (box: Box) => boolean;
}

/** Boxes are filed by bands of height, so that a badge is compared with its neighbours and not the whole screen. */
export function createTaken(height: number): Taken {
  const bands: (Box[] | undefined)[] = [];
  const bandAt = (y: number): number => Math.floor(Math.min(Math.max(y, 0), height) / BAND);
  return {
    add(box) {
      for (let at = bandAt(box.top), last = bandAt(box.bottom); at <= last; at++) (bands[at] ??= []).push(box);
    },
    isClear(box) {
      for (let at = bandAt(box.top), last = bandAt(box.bottom); at <= last; at++) {
        for (const other of bands[at] ?? []) if (overlap(box, other)) return false;
      }
      return true;
    },
  };
}

const boxAt = (left: number, top: number): Box => ({ left, top, right: left + SIZE, bottom: top + SIZE });

const isInside = (spot: Box, window: Box): boolean =>
  spot.left >= 0 && spot.top >= 0 && spot.right <= window.right && spot.bottom <= window.bottom;

/** Where a badge goes: never on its own control, and clear of other controls and badges where there is room. */
export function badgeSpot(control: Box, taken: Taken, window: Box, inMenu: boolean): Box {
  const { left, top, right, bottom } = control;
  const above = top - SIZE - GAP;
  // Above a menu's item is the item before it.
  const usual = boxAt(right - SIZE, above);
  if (!inMenu && isInside(usual, window) && taken.isClear(usual)) return usual;
  const middle = (top + bottom - SIZE) / 2;
  const spots = [
    ...(inMenu ? [] : [usual]),
    boxAt(right + GAP, middle),
    boxAt(left - SIZE - GAP, middle),
    boxAt(right - SIZE, bottom + GAP),
    boxAt(left, above),
  ].filter((spot) => isInside(spot, window));
  return spots.find(taken.isClear) ?? spots[0] ?? usual;
}
