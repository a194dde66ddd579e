/** How far an exploration goes unless it is told otherwise. */
export const USUAL_BUDGET = { pages: 100, minutes: 30 };

/** The share of the time for mapping. The rest is for the accounts' own visits. */
const MAPPING_SHARE = 0.5;
/** The share that the visits leave, where there are writes to try. */
const WRITING_SHARE = 0.2;

/** When each stage must end, in the time of `start`. */
export interface Schedule {
  deadline: number;
  /** Takes how long the visits to what was found so far will need. */
  mappingEnd: (visitsMs: number) => number;
  /** Whether as much mapping again, with its visits, would pass that end. */
  isHalfMapped: (now: number, visitsMs: number) => boolean;
  visitsEnd: (hasWrites: boolean) => number;
}

export function scheduleOf(start: number, minutes: number, mayWrite: boolean): Schedule {
  const total = minutes * 60_000;
  const visitsEnd = (hasWrites: boolean): number => start + total * (hasWrites ? 1 - WRITING_SHARE : 1);
  const mappingEnd = (visitsMs: number): number =>
    Math.min(start + total * MAPPING_SHARE, visitsEnd(mayWrite) - visitsMs);
  return {
    deadline: start + total,
    mappingEnd,
    isHalfMapped: (now, visitsMs) => now + (now - start) > mappingEnd(2 * visitsMs),
    visitsEnd,
  };
}
