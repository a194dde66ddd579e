import { pause } from '@/shared/util/pause';

const LOOK_MS = 200;

/** Lets the user hold up or end a walk, which asks before each thing that it does. */
export interface Pace {
  /** Waits while the audit is paused, or while `isHeld`. Throws once it has ended. */
  goOn: (isHeld?: () => Promise<boolean>) => Promise<void>;
  /** Stands still while the audit waits. */
  clock: () => number;
  setPaused: (isPaused: boolean) => void;
  /** `problem` says why, unless the user asked for it. The first end counts. */
  end: (problem?: string) => void;
  ending: () => { problem?: string } | undefined;
}

export function createPace(): Pace {
  let isPaused = false;
  let waitedMs = 0;
  let ending: { problem?: string } | undefined;
  return {
    async goOn(isHeld) {
      while (!ending && ((await isHeld?.()) || isPaused)) {
        const from = Date.now();
        await pause(LOOK_MS);
        waitedMs += Date.now() - from;
      }
      if (ending) throw new Error('the audit has ended');
    },
    clock: () => Date.now() - waitedMs,
    setPaused: (now) => void (isPaused = now),
    end: (problem) => void (ending ??= { problem }),
    ending: () => ending,
  };
}
