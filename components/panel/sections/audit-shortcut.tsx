import type { ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Section } from '@/components/ui';

export function AuditShortcut(): ReactElement {
  return (
    <Section>
      <div className="row">
        <Button onClick={() => usePanel.getState().showView('audit')}>Audit this app…</Button>
        <small className="muted">Every page, as every role.</small>
      </div>
    </Section>
  );
}
