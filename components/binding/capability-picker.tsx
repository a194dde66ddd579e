import { useMemo, useState, type ReactElement } from 'react';
import { searchNames } from '@/components/catalog/search';
import { Badge, VirtualList } from '@/components/ui';
import { capabilityId, indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';

interface Props {
  catalog: Catalog;
  /** Listed first. */
  suggested?: readonly string[];
  onPick: (capability: string) => void;
}

export function CapabilityPicker({ catalog, suggested, onPick }: Props): ReactElement {
  const [query, setQuery] = useState('');
  const likely = useMemo(
    () => suggested?.flatMap((name) => indexCatalog(catalog).capability(name) ?? []) ?? [],
    [catalog, suggested],
  );
  const found = useMemo(
    () => searchNames([...new Set([...likely, ...catalog.capabilities])], query),
    [catalog, likely, query],
  );
  const [only, second] = found;
  return (
    <>
      <input
        type="search"
        aria-label="Find a capability"
        placeholder="Which capability does it need?"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && only && !second && onPick(capabilityId(only))}
      />
      {!only && <p className="muted">No capability has “{query}” in its name. Try fewer words.</p>}
      <VirtualList label="Capabilities" items={found} keyOf={capabilityId} rowHeight={32} style={{ maxHeight: '45vh' }}>
        {(capability) => (
          <button
            className="result-row capability-row"
            title={capability.name}
            onClick={() => onPick(capabilityId(capability))}
          >
            <span className="one-line">{capability.name}</span>
            {likely.includes(capability) ? (
              <Badge>{[capability.section, 'suggested'].filter(Boolean).join(', ')}</Badge>
            ) : (
              <span className="one-line muted">{capability.section}</span>
            )}
          </button>
        )}
      </VirtualList>
    </>
  );
}
