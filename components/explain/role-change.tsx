import type { ReactElement, ReactNode } from 'react';
import { Button } from '@/components/ui';
import { capabilityId, capabilityLabel } from '@/shared/catalog/index-catalog';
import type { Capability, Catalog } from '@/shared/catalog/schema';
import type { Explanation } from '@/shared/decision/advice/explain';
import type { Persona } from '@/shared/decision/types';

const LISTED = 200;

function Consequence({ catalog, verb, list }: { catalog: Catalog; verb: string; list: Capability[] }): ReactNode {
  if (!list.length) return null;
  return (
    <details open={list.length <= 3}>
      <summary>
        It would {verb} {list.length} other {list.length === 1 ? 'capability' : 'capabilities'}
      </summary>
      <ul>
        {list.slice(0, LISTED).map((capability) => (
          <li key={capabilityId(capability)}>{capabilityLabel(catalog, capability)}</li>
        ))}
        {list.length > LISTED && <li>and {list.length - LISTED} more</li>}
      </ul>
    </details>
  );
}

interface Props {
  catalog: Catalog;
  change: NonNullable<Explanation['change']>;
  onPreview?: (persona: Persona) => void;
}

export function RoleChange({ catalog, change, onPreview }: Props): ReactElement {
  return (
    <>
      <h3>Smallest role change</h3>
      <p>
        {change.text} {change.by}
      </p>
      {!change.alsoGrants.length && <p className="muted">It would grant nothing else.</p>}
      <Consequence catalog={catalog} verb="also grant" list={change.alsoGrants} />
      <Consequence catalog={catalog} verb="take away" list={change.loses} />
      {onPreview && (
        <Button onClick={() => onPreview({ ...change.persona, name: undefined })}>Preview the change</Button>
      )}
    </>
  );
}
