import type { ReactElement, ReactNode } from 'react';
import './persona.css';
import { usePanel } from '@/components/stores/panel';
import { Button } from '@/components/ui';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { assignmentByName } from '@/shared/decision/quick-assignment';
import type { Assignment } from '@/shared/decision/types';
import { FactFields } from './fact-fields';
import { RoleSelect } from './role-select';
import { ScopeInput } from './scope-input';
import type { PersonaProps } from './types';

/** What a role's scope is called, such as "organization/workspace". Nothing, for a role that is held at the top. */
function scopeShape(catalog: Catalog, name: string): string {
  const index = indexCatalog(catalog);
  const depth = index.depthOf(index.role(name)?.level) ?? Infinity;
  return (catalog.levels ?? [])
    .slice(1, depth + 1)
    .map(({ id }) => id)
    .join('/');
}

interface Props extends PersonaProps {
  legend: string;
  /** What the role's box says while there is no role. */
  none?: string;
  children?: ReactNode;
}

/** Several roles, each with its scope, and facts. */
export function PersonaEditor({ legend, none = 'Choose a role…', children, ...props }: Props): ReactElement {
  const { catalog, persona, onChange } = props;
  const { assignments } = persona;
  const pageScope = usePanel((state) => state.report?.page?.scope);
  const set = (changed: Assignment[]): void => onChange({ ...persona, name: undefined, assignments: changed });
  const placed = (name: string, scope: string | undefined): Assignment =>
    assignmentByName(catalog, name, scope ?? pageScope);

  // The last row is always an empty one. It keeps its key when it is filled, and so keeps the focus.
  const rows = [...assignments, { role: '' }].map(({ role, scope }: Assignment, at) => {
    const shape = role && scopeShape(catalog, role);
    const replace = (by: Assignment[]): void => set(assignments.toSpliced(at, 1, ...by));
    return (
      <div key={at} className={role || !at ? 'assignment' : 'assignment further'}>
        <RoleSelect
          catalog={catalog}
          label={role ? `Role ${at + 1}` : 'Add a role'}
          none={at ? 'Add a role…' : none}
          value={role}
          onChange={(name) => replace([placed(name, scope)])}
        />
        {role && (
          <Button variant="quiet" aria-label={`Remove ${role}`} onClick={() => replace([])}>
            ✕
          </Button>
        )}
        {(shape || scope) && (
          <ScopeInput
            label={`Scope of ${role}`}
            placeholder={`${shape} (empty for all)`}
            value={scope}
            onChange={(typed) => replace([{ role, scope: typed }])}
          />
        )}
      </div>
    );
  });

  return (
    <fieldset className="persona-editor stack">
      <legend>{legend}</legend>
      {rows}
      {children}
      <FactFields
        catalog={catalog}
        persona={persona}
        onChange={(changed) => onChange({ ...changed, name: undefined })}
      />
    </fieldset>
  );
}
