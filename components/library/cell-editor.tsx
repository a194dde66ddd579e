import { useMemo, useState, type ReactElement } from 'react';
import { EffectSelect } from '@/components/catalog/effect-select';
import { MatrixGrid } from '@/components/catalog/matrix-grid';
import { searchNames } from '@/components/catalog/search';
import { Callout, Empty } from '@/components/ui';
import type { Capability, Catalog } from '@/shared/catalog/schema';
import { withCell } from '@/shared/catalog/with-cell';
import { effectsOfRole } from '@/shared/decision/matrix';
import type { Effect } from '@/shared/decision/types';

interface Props {
  catalog: Catalog;
  onChange: (catalog: Catalog) => void;
}

export function CellEditor({ catalog, onChange }: Props): ReactElement {
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState<{ role: string; capability: Capability; overruled?: boolean }>();
  const capabilities = useMemo(() => searchNames(catalog.capabilities, query), [catalog.capabilities, query]);

  function set(effect: Effect): void {
    if (!chosen || effect === 'conditional') return;
    const changed = withCell(catalog, chosen.role, chosen.capability, effect);
    const overruled = effectsOfRole(changed, chosen.role)(chosen.capability) !== effect;
    setChosen({ ...chosen, overruled });
    if (!overruled) onChange(changed);
  }

  return (
    <>
      <input
        type="search"
        aria-label="Find a capability"
        placeholder="Find a capability"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <div className="grid-frame">
        {capabilities.length ? (
          <MatrixGrid
            key={query}
            roomy
            catalog={catalog}
            roles={catalog.roles}
            capabilities={capabilities}
            onOpen={({ role, capability }) => setChosen({ role: role.name, capability })}
          />
        ) : (
          <Empty>No capability has these words. Shorten the search, or add one under Edit as JSON.</Empty>
        )}
        {chosen ? (
          <div className="details cell-editor row" role="group" aria-label="Chosen cell">
            <p className="grow">
              <strong>
                {chosen.capability.name}, {chosen.role}
              </strong>
            </p>
            <EffectSelect
              label="This cell means"
              value={effectsOfRole(catalog, chosen.role)(chosen.capability)}
              barred="conditional"
              onChange={set}
            />
          </div>
        ) : (
          <p className="matrix-legend muted">Choose a cell to change it. Roles and conditions are edited as JSON.</p>
        )}
      </div>
      {chosen?.overruled && (
        <Callout tone="warn">
          Not changed: a role that {chosen.role} contains, or a rule of the catalog, decides this cell. Change that one.
        </Callout>
      )}
    </>
  );
}
