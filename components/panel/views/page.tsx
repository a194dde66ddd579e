import { Fragment, useState, type ReactNode } from 'react';
import { isProductRemembered } from '@/components/catalog/shown-catalog';
import { useOffers } from '@/components/import/use-offers';
import { ResultList } from '@/components/page/result-list';
import { RolePicker } from '@/components/page/role-picker';
import { SiteAccess } from '@/components/page/site-access';
import { SiteChoice } from '@/components/page/site-choice';
import { ViewBar } from '@/components/page/view-bar';
import { placeKey, selectedResult, usePanel } from '@/components/stores/panel';
import { Section } from '@/components/ui';
import { ControlDetails } from '../control-details';
import { AuditShortcut } from '../sections/audit-shortcut';
import { CheckBackendShortcut } from '../sections/check-backend';
import { ImportTable } from '../sections/import-table';
import { NarrowingSwitch } from '../sections/narrowing';
import { PersonaSection } from '../sections/persona';
import { Question } from '../sections/question';

export function PageView(): ReactNode {
  const report = usePanel((state) => state.report);
  const selected = usePanel(selectedResult);
  const place = usePanel(placeKey);
  const catalogId = usePanel((state) => state.catalog?.id);
  const { isFresh } = useOffers();
  // Read once, so that the box does not move while a product is being chosen in it.
  const [hasProduct] = useState(isProductRemembered);
  if (!report) return null;
  const ask = <Question key="ask" />;
  if (!report.site) {
    const asksFirst = hasProduct && !isFresh;
    return (
      <>
        {asksFirst && ask}
        <SiteAccess key={place} report={report} secondary={isFresh} />
        <ImportTable key="start" />
        {!asksFirst && ask}
      </>
    );
  }
  return (
    <>
      <Section key={place}>
        <SiteChoice site={report.site} />

        <Fragment key={catalogId}>
          <RolePicker />
          <PersonaSection />
        </Fragment>
        {report.view && (
          <ViewBar report={report} view={report.view}>
            <NarrowingSwitch />
            <CheckBackendShortcut />
          </ViewBar>
        )}
      </Section>
      {!report.view && <AuditShortcut />}
      {!report.view && <ImportTable key="start" />}
      {!report.view && ask}
      <ResultList key={`${place} list`} report={report} />
      {selected && <ControlDetails result={selected} onClose={() => usePanel.getState().select(undefined)} />}
    </>
  );
}
