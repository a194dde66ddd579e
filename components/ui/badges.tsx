import type { ReactElement, ReactNode } from 'react';
import type { Effect } from '@/shared/decision/types';
import { isFinding, type Verdict } from '@/shared/verdict/types';
import { MEANINGS } from '@/shared/verdict/verdict';

export type Tone = 'bad' | 'warn' | 'good' | 'plain';

export function Badge({
  tone = 'plain',
  title,
  children,
}: {
  tone?: Tone;
  title?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <span className={`badge ${tone}`} title={title}>
      {children}
    </span>
  );
}

const SHAPES: Record<Tone, string> = { bad: '✕', warn: '◆', good: '✓', plain: '○' };
const Shape = ({ tone }: { tone: Tone }): ReactElement => <span aria-hidden="true">{SHAPES[tone]} </span>;

export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactElement {
  const tone = isFinding(verdict)
    ? 'bad'
    : verdict === 'needs-review'
      ? 'warn'
      : verdict === 'agrees'
        ? 'good'
        : 'plain';
  return (
    <Badge tone={tone} title={MEANINGS[verdict]}>
      <Shape tone={tone} />
      {verdict}
    </Badge>
  );
}

const EFFECT_TONES: Record<Effect, Tone> = { allow: 'good', deny: 'bad', conditional: 'warn', unknown: 'plain' };

export function EffectBadge({ effect, children = effect }: { effect: Effect; children?: ReactNode }): ReactElement {
  return (
    <Badge tone={EFFECT_TONES[effect]}>
      <Shape tone={EFFECT_TONES[effect]} />
      {children}
    </Badge>
  );
}
