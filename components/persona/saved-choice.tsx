import type { ReactNode } from 'react';
import { Button } from '@/components/ui';
import { personaLabel } from '@/shared/decision/persona';
import type { NamedPersona } from '@/shared/decision/saved-persona';

interface Props {
  personas: readonly NamedPersona[];
  chosen: string | undefined;
  onChoose: (persona: NamedPersona) => void;
}

export function SavedChoice({ personas, chosen, onChoose }: Props): ReactNode {
  if (!personas.length) return null;
  return (
    <div className="row" role="group" aria-label="Saved personas">
      {personas.map((persona) => (
        <Button
          key={persona.name}
          title={personaLabel(persona)}
          aria-pressed={persona.name === chosen}
          onClick={() => onChoose(persona)}
        >
          {persona.name}
        </Button>
      ))}
    </div>
  );
}
