import { Fragment, type ReactNode } from 'react';
import { ResultList } from '@/components/page/result-list';
import { RolePicker } from '@/components/page/role-picker';
import { SiteAccess } from '@/components/page/site-access';
import { SiteChoice } from '@/components/page/site-choice';
import { ViewBar } from '@/components/page/view-bar';
import { placeKey, selectedResult, showsTools, usePanel } from '@/components/stores/panel';
import { Section } from '@/components/ui';
import { ControlDetails } from '../control-details';
import { CheckBackendShortcut } from '../sections/check-backend';
import { ImportTable } from '../sections/import-table';
import { NarrowingSwitch } from '../sections/narrowing';
import { PersonaSection } from '../sections/persona';

export function PageView(): ReactNode {
  const report = usePanel((state) => state.report);
  const selected = usePanel(selectedResult);
  const place = usePanel(placeKey);
  const catalogId = usePanel((state) => state.catalog?.id);
  const hasTools = usePanel(showsTools);
  if (!report) return null;
  const { site, view } = report;
  return (
    <>
      {site ? (
        <Section key={place}>
          <SiteChoice site={site} />
          <Fragment key={catalogId}>
            <RolePicker />
            <PersonaSection />
          </Fragment>
          {view && (
            <ViewBar report={report} view={view}>
              {(hasTools || view.narrowed) && <NarrowingSwitch />}
              {hasTools && <CheckBackendShortcut />}
            </ViewBar>
          )}
        </Section>
      ) : (
        <SiteAccess key={place} report={report} />
      )}
      {!view && <ImportTable key="import" />}
      {site && (view || hasTools) && <ResultList key={`${place} list`} report={report} />}
      {selected && <ControlDetails result={selected} onClose={() => usePanel.getState().select(undefined)} />}
    </>
  );
}
