import { useMemo, type ReactNode } from 'react';
import { Button, Callout } from '@/components/ui';
import { personaWarnings } from '@/shared/advice/warnings';
import type { PersonaProps } from './types';

export function Warnings({ catalog, persona, onChange, pageScope }: PersonaProps & { pageScope?: string }): ReactNode {
  const warnings = useMemo(() => personaWarnings(catalog, persona, pageScope), [catalog, persona, pageScope]);
  return warnings.map(({ text, fix }) => (
    <Callout key={text} tone="warn">
      <p>{text}</p>
      {fix && (
        <Button
          variant="quiet"
          className="warning-fix"
          onClick={() => onChange({ ...persona, name: undefined, assignments: fix.assignments })}
        >
          {fix.label}
        </Button>
      )}
    </Callout>
  ));
}
