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
        if (bands[at]?.some((other) => overlap(box, other))) return false;
      }
      return true;
    },
  };
}

/** Where a badge goes: never on its own control, and clear of other controls and badges where there is room. */
export function badgeSpot(control: Box, taken: Taken, window: Box, inMenu: boolean): Box {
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
    if (taken.isClear(spot)) return spot;
    fallback ??= spot;
  }
  return fallback ?? boxAt(corners[0] as [number, number]);
}
