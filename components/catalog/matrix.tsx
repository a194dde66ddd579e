import { useDeferredValue, useMemo, useState, type ReactElement } from 'react';
import { Answer } from '@/components/explain/answer';
import { Button, Empty } from '@/components/ui';
import { capabilityId } from '@/shared/catalog/index-catalog';
import { MARKS } from './effect-grid';
import { MatrixGrid, type Cell } from './matrix-grid';
import { searchNames } from './search';
import type { CatalogProps } from './shown-catalog';

export function Matrix({ catalog }: CatalogProps): ReactElement {
  const [capabilityQuery, setCapabilityQuery] = useState('');
  const [roleQuery, setRoleQuery] = useState('');
  const [opened, setOpened] = useState<Cell>();
  const rowQuery = useDeferredValue(capabilityQuery);
  const capabilities = useMemo(() => searchNames(catalog.capabilities, rowQuery), [catalog, rowQuery]);
  const roles = useMemo(() => searchNames(catalog.roles, roleQuery), [catalog, roleQuery]);
  const search = (label: string, value: string, set: (value: string) => void): ReactElement => (
    <input
      className="grow"
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={({ target }) => set(target.value)}
    />
  );
  return (
    <div className="matrix" onKeyDown={({ key }) => key === 'Escape' && setOpened(undefined)}>
      <div className="row padded">
        {search('Find a capability', capabilityQuery, setCapabilityQuery)}
        {search('Find a role', roleQuery, setRoleQuery)}
      </div>
      {capabilities.length && roles.length ? (
        <MatrixGrid
          key={`${rowQuery}\n${roleQuery}`}
          catalog={catalog}
          roles={roles}
          capabilities={capabilities}
          onOpen={setOpened}
        />
      ) : (
        <Empty>No {roles.length ? 'capability' : 'role'} has these words. Shorten the search.</Empty>
      )}
      {opened ? (
        <section className="details" aria-label="Cell details">
          <div className="details-head row">
            <h2 className="grow one-line">
              {opened.role.name}: {opened.capability.name}
            </h2>
            <Button variant="quiet" aria-label="Close details" onClick={() => setOpened(undefined)}>
              ✕
            </Button>
          </div>
          <div className="details-body padded stack">
            {opened.capability.note && <p className="muted">{opened.capability.note}</p>}
            <Answer
              catalog={catalog}
              question={{
                requires: { allOf: [capabilityId(opened.capability)] },
                persona: { assignments: [{ role: opened.role.name }] },
              }}
            />
          </div>
        </section>
      ) : (
        <p className="matrix-legend muted">
          {Object.entries(MARKS)
            .map(([effect, mark]) => `${mark} ${effect}`)
            .join(', ')}
          . Choose a cell for its reasons.
        </p>
      )}
    </div>
  );
}
