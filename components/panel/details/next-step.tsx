import type { ReactNode } from 'react';
import type { Verdict } from '@/shared/verdict/types';
import { VERDICT_WORDS } from '@/shared/verdict/words';

export function NextStep({ verdict }: { verdict: Verdict }): ReactNode {
  const { next } = VERDICT_WORDS[verdict];
  return (
    next && (
      <p>
        <strong>What to do:</strong> {next}
      </p>
    )
  );
}
