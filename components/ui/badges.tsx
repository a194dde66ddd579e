import type { ReactElement, ReactNode } from 'react';
import type { Effect } from '@/shared/decision/types';
import { GLYPHS, MARK_LABELS } from '@/shared/page/marks';
import { isFinding, type Verdict } from '@/shared/verdict/types';
import { VERDICT_WORDS } from '@/shared/verdict/words';

export type Tone = 'bad' | 'warn' | 'good' | 'open' | 'plain';

export function Badge({
  tone = 'plain',
  title,
  children,
}: {
  /** `finding` is filled, so that it is not taken for what a role is only expected to lack. */
  tone?: Tone | 'finding';
  title?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <span className={`badge ${tone}`} title={title}>
      {children}
    </span>
  );
}

interface Look {
  sign: string;
  tone: Tone | 'finding';
}

/** A state that the page marks has the mark's sign and colour. */
const LOOKS = {
  hidden: { sign: GLYPHS.hidden, tone: 'bad' },
  disabled: { sign: GLYPHS.disabled, tone: 'warn' },
  conditional: { sign: GLYPHS.conditional, tone: 'open' },
  finding: { sign: GLYPHS.finding, tone: 'finding' },
  allow: { sign: '✓', tone: 'good' },
  deny: { sign: '✕', tone: 'bad' },
  unknown: { sign: '○', tone: 'plain' },
} satisfies Record<string, Look>;

function verdictLook(verdict: Verdict): Look {
  if (isFinding(verdict)) return LOOKS.finding;
  if (verdict === 'needs-review') return { sign: '◆', tone: 'warn' };
  return verdict === 'agrees' ? LOOKS.allow : LOOKS.unknown;
}

function Signed({ sign, tone, title, children }: Look & { title?: string; children: ReactNode }): ReactElement {
  return (
    <Badge tone={tone} title={title}>
      <span aria-hidden="true">{sign} </span>
      {children}
    </Badge>
  );
}

/** An `accepted` finding is known already, so it does not stand out. */
export function VerdictBadge({ verdict, accepted }: { verdict: Verdict; accepted?: boolean }): ReactElement {
  const { title, meaning } = VERDICT_WORDS[verdict];
  return (
    <Signed {...verdictLook(verdict)} {...(accepted && { tone: 'plain' })} title={meaning}>
      {title}
    </Signed>
  );
}

export function EffectBadge({ effect, children = effect }: { effect: Effect; children?: ReactNode }): ReactElement {
  return <Signed {...LOOKS[effect]}>{children}</Signed>;
}

export function MarkBadge({ mark }: { mark: 'hidden' | 'disabled' | 'conditional' }): ReactElement {
  return <Signed {...LOOKS[mark]}>{MARK_LABELS[mark]}</Signed>;
}
