import type { Cause } from '@/shared/http/traffic';
import type { Agent } from '../agent-types';
import { isUserInput } from '../user-input';

/** Long enough for a closing animation or a debounced save. */
const ACTION_MS = 3000;
const CAUSE_MS = 2000;
/** A request that follows another's reply this soon continues the same action. */
const FOLLOW_MS = 400;
const LONGEST_ACTION_MS = 30_000;

const GESTURE_STARTS = ['pointerdown', 'keydown'];
const INPUTS = [
  ...GESTURE_STARTS,
  'mousedown',
  'pointerup',
  'mouseup',
  'click',
  'dblclick',
  'keyup',
  'change',
  'input',
  'drop',
  'paste',
];

export interface Causes {
  /** The page is handling the user's input at this moment. */
  isHandling: () => boolean;
  /** Something that the user did, on a control or not, may be behind what happens now. */
  isActing: () => boolean;
  /** The activation that is behind what happens now. */
  cause: () => Cause | undefined;
  /** Whether the user has done anything in this document. */
  isTouched: () => boolean;
  /** When the user last began a click or a key press. */
  lastGesture: () => number;
  /** A request of the user's action has ended, so what follows at once is part of that action. */
  follow: () => void;
}

function watch(agent: Agent): Causes {
  let handling = false;
  let gestureAt = 0;
  let handledAt = 0;
  let followedAt = 0;

  function touch(): void {
    if (handling) return;
    handling = true;
    handledAt = Date.now();
    // The clock starts when the page's handlers return, since `confirm()` can keep them for any time.
    setTimeout(() => {
      handling = false;
      handledAt = Date.now();
    });
  }

  function onInput(event: Event): void {
    if (!isUserInput(event) || agent.isOurs(event)) return;
    if (GESTURE_STARTS.includes(event.type)) gestureAt = Date.now();
    touch();
  }
  for (const type of INPUTS)
    window.addEventListener(type, onInput, { capture: true, passive: true, signal: agent.signal });
  agent.onActivation(touch);

  function isWithin(limit: number): boolean {
    const now = Date.now();
    return handling || now - handledAt < limit || (now - followedAt < FOLLOW_MS && now - handledAt < LONGEST_ACTION_MS);
  }

  return {
    isHandling: () => handling,
    isActing: () => isWithin(ACTION_MS) || Date.now() - followedAt < FOLLOW_MS,
    isTouched: () => handledAt > 0,
    lastGesture: () => gestureAt,
    follow: () => void (followedAt = Date.now()),
    cause() {
      const activation = agent.activation();
      // The activation's listener and this one read the clock a moment apart.
      if (!activation || activation.at < gestureAt - 50 || !isWithin(CAUSE_MS)) return undefined;
      return { ...activation, direct: handling };
    },
  };
}

let causes: Causes | undefined;

/** Ties what happens on the page to what the user did. One watcher serves every feature. */
export function causesOf(agent: Agent): Causes {
  return (causes ??= watch(agent));
}
