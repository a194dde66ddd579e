import type { ReactElement } from 'react';
import type { Effect } from '@/shared/decision/types';
import { MARKS } from './effect-grid';

interface Props {
  label: string;
  value: Effect;
  onChange: (effect: Effect) => void;
  /** An effect that can be shown but not chosen. */
  barred?: Effect;
}

export function EffectSelect({ label, value, onChange, barred }: Props): ReactElement {
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value as Effect)}>
      {Object.entries(MARKS).map(([effect, mark]) => (
        <option key={effect} value={effect} disabled={effect === barred}>
          {mark} {effect}
        </option>
      ))}
    </select>
  );
}
