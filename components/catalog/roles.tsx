import { useState, type ReactElement } from 'react';
import { RoleSelect } from '@/components/persona/role-select';
import { Section } from '@/components/ui';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import { ContainmentGraph } from './containment-graph';
import { RoleActions } from './role-actions';
import { RoleCard } from './role-card';
import type { CatalogProps } from './shown-catalog';

export function Roles({ catalog }: CatalogProps): ReactElement {
  const [name, setName] = useState('');
  const role = indexCatalog(catalog).role(name);
  return (
    <>
      <div className="row padded">
        <RoleSelect
          catalog={catalog}
          label="Role"
          none="Choose a role to read or copy it…"
          value={role?.name ?? ''}
          onChange={setName}
        />
      </div>
      <ContainmentGraph catalog={catalog} selected={role} onSelect={setName} />
      {role && (
        <Section>
          <RoleCard catalog={catalog} role={role} />
          <RoleActions key={role.name} catalog={catalog} role={role} onSaved={setName} />
        </Section>
      )}
    </>
  );
}
