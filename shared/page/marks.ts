import type { Effect } from '@/shared/decision/types';
import type { SeenState } from './seen';

export const MARK_LABELS = {
  hidden: 'should be hidden',
  disabled: 'should be disabled',
  conditional: 'conditional',
  withheld: 'not given to the role',
  differs: 'table and app differ',
  unchecked: 'not checked',
  gained: 'gained',
  lost: 'lost',
  finding: 'finding',
} as const;

export type Mark = keyof typeof MARK_LABELS;

export const GLYPHS: Record<Mark, string> = {
  hidden: '✕',
  disabled: '–',
  conditional: '?',
  withheld: '○',
  differs: '≠',
  finding: '!',
  gained: '+',
  lost: '−',
  unchecked: '',
};

/** Whether the catalog expects the opposite of what the role was given. */
export const differ = (effect: Effect | undefined, seen: SeenState | undefined): boolean =>
  seen !== undefined && effect === (seen.isWithheld ? 'allow' : 'deny');

export function markFor(
  effect: Effect | undefined,
  withhold: 'hidden' | 'disabled' = 'disabled',
  seen?: SeenState,
): Mark | undefined {
  if (differ(effect, seen)) return 'differs';
  if (seen?.isWithheld && effect !== 'deny') return 'withheld';
  return effect === 'deny' ? withhold : effect === 'conditional' ? effect : undefined;
}

/** What changes from the viewed persona to the one that it is compared with. */
export function comparisonMark(viewed: Effect | undefined, other: Effect | undefined): Mark | undefined {
  if (viewed === other || !viewed || !other || viewed === 'unknown' || other === 'unknown') return undefined;
  return other === 'allow' || viewed === 'deny' ? 'gained' : 'lost';
}
