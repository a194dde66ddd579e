import type { InspectedControl } from '@/shared/messages/inspect';
import { selectorOf, type Step } from '@/shared/report/plan/schema';
import { pause } from '@/shared/util/pause';
import type { Found } from './driver';
import type { Session } from './session';

/** How far a selector got, from least to most. `covered` is a control that takes no click, though it is offered. */
export const REACH = ['unmatched', 'withheld', 'covered', 'clicked'] as const;
export type Reach = (typeof REACH)[number];

/** Looks in every frame, and waits up to `patienceMs` for a match that can be clicked. */
export async function find(session: Session, selector: string, patienceMs = 0): Promise<Found> {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const found = await session.driver.find(selector);
    if (found.target || Date.now() >= deadline) return found;
    await pause(200);
  }
}

/**
 * Takes one step of a plan, unless its control is withheld. `control` is what it acted on, where that is a control. A step
 * is `hasty` where it will be taken again on a fresh load if it fails.
 */
export async function takeStep(
  session: Session,
  step: Step,
  patience: number | 'hasty',
): Promise<{ reach: Reach; control?: InspectedControl }> {
  if (typeof step === 'object' && 'press' in step) {
    await session.driver.press(step.press);
    return { reach: 'clicked' };
  }
  const { matched, target } = await find(session, selectorOf(step) ?? '', patience === 'hasty' ? 0 : patience);
  if (!target) return { reach: matched ? 'withheld' : 'unmatched' };
  const control = typeof step === 'string' ? await target.control() : undefined;
  if (control?.instances[0]?.state === 'disabled') return { reach: 'withheld', control };
  return { reach: (await target.act(step, patience === 'hasty')) ? 'clicked' : 'covered', control };
}

/** The furthest that each selector of the plan got, with any account. */
export interface SelectorLog {
  note(path: string, step: Step, reach: Reach): void;
  entries(): { path: string; selector: string; reach: Reach }[];
}

export function createSelectorLog(): SelectorLog {
  const furthest = new Map<string, { path: string; selector: string; reach: Reach }>();
  return {
    note(path, step, reach) {
      const selector = selectorOf(step);
      if (selector === undefined) return;
      const key = JSON.stringify([path, selector]);
      const before = furthest.get(key)?.reach ?? 'unmatched';
      if (REACH.indexOf(reach) >= REACH.indexOf(before)) furthest.set(key, { path, selector, reach });
    },
    entries: () => [...furthest.values()],
  };
}
