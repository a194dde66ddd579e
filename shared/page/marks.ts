import type { Effect } from '@/shared/decision/types';

export const MARK_LABELS = {
  hidden: 'should be hidden',
  disabled: 'should be disabled',
  conditional: 'conditional',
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
  finding: '!',
  gained: '+',
  lost: '−',
  unchecked: '',
};

export function markFor(effect: Effect | undefined, withhold: 'hidden' | 'disabled' = 'disabled'): Mark | undefined {
  return effect === 'deny' ? withhold : effect === 'conditional' ? effect : undefined;
}

/** What changes from the viewed persona to the one that it is compared with. */
export function comparisonMark(viewed: Effect | undefined, other: Effect | undefined): Mark | undefined {
  if (viewed === other || !viewed || !other || viewed === 'unknown' || other === 'unknown') return undefined;
  return other === 'allow' || viewed === 'deny' ? 'gained' : 'lost';
}
