import type { ReactElement } from 'react';
import { EffectBadge, Section } from '@/components/ui';
import type { ControlResult } from '@/shared/verdict/types';
import { NextStep } from './next-step';

export function Sources({ result }: { result: ControlResult }): ReactElement {
  const { summary, capability, catalog, ui, simulated, backend, page, section, openedBy, rows, instances } = result;
  const more = instances - rows.length;
  return (
    <Section>
      <p>{summary}</p>
      <NextStep verdict={result.verdict} />
      <dl className="facts">
        <dt>Capability</dt>
        <dd>{capability ?? 'not bound'}</dd>
        <dt>Catalog</dt>
        <dd>
          <EffectBadge effect={catalog} />
        </dd>
        <dt>Page</dt>
        <dd>{simulated ? `${ui} (simulated)` : ui}</dd>
        <dt>Backend</dt>
        <dd>{backend}</dd>
        <dt>Where</dt>
        <dd>{[...new Set([page, section, ...openedBy])].filter(Boolean).join(' › ')}</dd>
        {rows.length > 0 && (
          <>
            <dt>Rows</dt>
            <dd>{rows.join(', ') + (more > 0 ? ` and ${more} more` : '')}</dd>
          </>
        )}
      </dl>
    </Section>
  );
}
