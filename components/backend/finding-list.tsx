import type { ReactNode } from 'react';
import { Button, VerdictBadge } from '@/components/ui';
import type { ControlResult } from '@/shared/verdict/types';

const SHOWN = 12;

interface Props {
  label: string;
  findings: Pick<ControlResult, 'name' | 'verdict'>[];
  onOpen?: (at: number) => void;
}

export function FindingList({ label, findings, onOpen }: Props): ReactNode {
  if (!findings.length) return null;
  return (
    <ul className="plain-list stack" aria-label={label}>
      {findings.slice(0, SHOWN).map(({ name, verdict }, at) => (
        <li key={at} className="row">
          <span className="grow">
            {onOpen ? (
              <Button variant="quiet" onClick={() => onOpen(at)}>
                {name}
              </Button>
            ) : (
              name
            )}
          </span>
          <VerdictBadge verdict={verdict} />
        </li>
      ))}
      {findings.length > SHOWN && (
        <li className="muted">And {findings.length - SHOWN} more, in that window’s panel.</li>
      )}
    </ul>
  );
}
