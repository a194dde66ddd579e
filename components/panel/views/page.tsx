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
import { ControlDetails, Slot } from '../slots';
import type { PanelView } from '../types';

function PageView(): ReactNode {
  const report = usePanel((state) => state.report);
  const selected = usePanel(selectedResult);
  const place = usePanel(placeKey);
  const catalogId = usePanel((state) => state.catalog?.id);
  const { isFresh } = useOffers();
  // Read once, so that the box does not move while a product is being chosen in it.
  const [hasProduct] = useState(isProductRemembered);
  if (!report) return null;
  const ask = <Slot key="ask" name="ask" />;
  if (!report.site) {
    const asksFirst = hasProduct && !isFresh;
    return (
      <>
        {asksFirst && ask}
        <SiteAccess key={place} report={report} secondary={isFresh} />
        <Slot key="start" name="start" />
        {!asksFirst && ask}
      </>
    );
  }
  return (
    <>
      <Section key={place}>
        <SiteChoice site={report.site} />
        <Slot name="site" />
        <Fragment key={catalogId}>
          <RolePicker />
          <Slot name="role" />
        </Fragment>
        {report.view && (
          <ViewBar report={report} view={report.view}>
            <Slot name="view" />
          </ViewBar>
        )}
      </Section>
      {!report.view && <Slot key="start" name="start" />}
      {!report.view && ask}
      <ResultList key={`${place} list`} report={report} />
      {selected && <ControlDetails result={selected} onClose={() => usePanel.getState().select(undefined)} />}
    </>
  );
}

export default { id: 'page', title: 'Page', order: 10, Component: PageView } satisfies PanelView;
