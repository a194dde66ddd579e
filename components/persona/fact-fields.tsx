import type { ReactNode } from 'react';
import { Field } from '@/components/ui';
import { ownFact } from '@/shared/decision/conditions';
import type { PersonaProps } from './types';

const wordFor = (value: boolean | string): string => (value === true ? 'yes' : value === false ? 'no' : value);
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function FactFields({ catalog, persona, onChange }: PersonaProps): ReactNode {
  if (!catalog.facts?.length) return null;
  const given = Object.entries(persona.facts ?? {});
  function set(id: string, value: boolean | string | undefined): void {
    const others = given.filter(([other]) => other !== id);
    onChange({ ...persona, facts: Object.fromEntries(value === undefined ? others : [...others, [id, value]]) });
  }
  return (
    <details>
      <summary>Facts{given.length > 0 && ` (${given.length} set)`}</summary>
      <div className="stack">
        {catalog.facts.map((fact) => {
          const values: (boolean | string)[] = fact.values ?? [true, false];
          return (
            <Field key={fact.id} label={capitalised(fact.label)}>
              <select
                value={String(ownFact(persona.facts, fact.id) ?? '')}
                onChange={({ target }) =>
                  set(
                    fact.id,
                    values.find((value) => String(value) === target.value),
                  )
                }
              >
                <option value="">
                  {fact.default === undefined ? 'not known' : `as usual (${wordFor(fact.default)})`}
                </option>
                {values.map((value) => (
                  <option key={String(value)} value={String(value)}>
                    {wordFor(value)}
                  </option>
                ))}
              </select>
            </Field>
          );
        })}
      </div>
    </details>
  );
}
