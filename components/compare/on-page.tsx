import { useMemo, type ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Checkbox, Section } from '@/components/ui';
import { compareControls } from '@/shared/advice/compare';
import type { Catalog } from '@/shared/catalog/schema';
import type { Persona } from '@/shared/decision/types';
import { countsOf, DifferenceList } from './difference-list';

export type Pair = readonly [Persona, Persona];

export function markOnPage([persona, compareWith]: Pair): void {
  void usePanel.getState().setView({ mode: 'preview', persona, compareWith });
}

export function OnPage({ catalog, pair }: { catalog: Catalog; pair: Pair }): ReactNode {
  const report = usePanel((state) => state.report);
  const onSite = usePanel((state) => state.catalog === catalog);
  const rows = useMemo(
    () =>
      compareControls(catalog, pair, report?.results ?? [], report?.page?.facts).map(({ control, ...change }) => ({
        ...change,
        key: control.key,
        label: [control.name || `Unnamed ${control.controlRole}`, control.section].filter(Boolean).join(' in '),
      })),
    [catalog, pair, report],
  );
  if (!onSite || !report) return null;
  const marking = report.view?.compareWith !== undefined;
  const signedIn = report.view?.mode === 'signed-in';
  const toggle = (on: boolean): void =>
    on ? markOnPage(pair) : void usePanel.getState().updateView({ compareWith: undefined });
  return (
    <Section>
      <Checkbox checked={marking} disabled={signedIn} onChange={toggle}>
        Mark gained and lost controls on the page
      </Checkbox>
      {signedIn && <small className="muted">This needs the admin’s page. Exit the signed-in view first.</small>}
      {report.view?.apply && (
        <small className="muted">This turns Apply off, so that lost controls stay in sight.</small>
      )}
      {marking && <h2>Controls on this page: {countsOf(rows)}</h2>}
      {marking && rows.length > 0 && <DifferenceList label="Controls that differ" rows={rows} />}
    </Section>
  );
}
