/** Tells when a page has come to rest: loaded, with no request open, and its controls unchanged for a while. */
export interface Settling {
  isSettled: () => boolean;
  /** The controls changed. */
  disturb: () => void;
  /** The user acted or the address changed, so a page that never rests gets a new chance to. */
  restart: () => void;
  busy: () => () => void;
  stop: () => void;
}

export interface SettlingHooks {
  /** How much longer than usual to wait, as for a page that shows nothing yet or says that it is loading. */
  extraPatience: () => number;
  /** A last look for changes that no observer reports. */
  verify: () => Promise<void>;
  onChange: (settled: boolean) => void;
}

const QUIET_MS = 400;
/** Live feeds and long polls never rest. After this long the page is taken as it is. */
const GIVE_UP_MS = 12_000;

export function createSettling(hooks: SettlingHooks): Settling {
  let settled = false;
  let restless = false;
  let open = 0;
  let since = performance.now();
  let lastActivity = since;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = 0;

  function wait(): void {
    clearTimeout(timer);
    const untilQuiet = lastActivity + QUIET_MS - performance.now();
    timer = setTimeout(() => void check(), Math.max(QUIET_MS / 4, Math.ceil(untilQuiet)));
  }

  function isQuiet(): boolean {
    const quietFor = performance.now() - lastActivity;
    return quietFor >= QUIET_MS && quietFor >= QUIET_MS + hooks.extraPatience();
  }

  async function check(): Promise<void> {
    restless = performance.now() - since > GIVE_UP_MS && document.readyState !== 'loading';
    if (!restless && (open || document.readyState !== 'complete' || !isQuiet())) return wait();
    const [ownTurn, activity] = [turn, lastActivity];
    await hooks.verify();
    if (ownTurn !== turn) return;
    // The last look may have found a change, or a sign of loading.
    if (!restless && (activity !== lastActivity || !isQuiet())) return wait();
    settled = true;
    hooks.onChange(true);
  }

  function disturb(): void {
    lastActivity = performance.now();
    if (!settled || restless) return;
    since = lastActivity;
    settled = false;
    hooks.onChange(false);
    wait();
  }

  wait();
  return {
    isSettled: () => settled,
    disturb,
    restart() {
      restless = false;
      since = performance.now();
      turn++;
      disturb();
      wait();
    },
    busy() {
      let ended = false;
      open++;
      return () => {
        if (!ended) open--;
        ended = true;
        if (!settled) lastActivity = Math.max(lastActivity, performance.now() - QUIET_MS / 2);
      };
    },
    stop() {
      turn++;
      clearTimeout(timer);
    },
  };
}
