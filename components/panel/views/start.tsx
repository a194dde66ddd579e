import { useState, type ReactElement } from 'react';
import { isProductRemembered } from '@/components/catalog/shown-catalog';
import { useOffers } from '@/components/import/use-offers';
import { SiteAccess, TurnOn } from '@/components/page/site-access';
import { placeKey, usePanel } from '@/components/stores/panel';
import { Section } from '@/components/ui';
import type { TabReport } from '@/shared/messages/tab';
import { JOB_TITLES } from '../job-titles';
import { ImportTable } from '../sections/import-table';
import { ExplainView } from './explain';

/** The first screen, where RoleLens is not on yet: the three jobs, each with its first step. */
export function StartView({ report }: { report: TabReport }): ReactElement {
  const place = usePanel(placeKey);
  const { isFresh } = useOffers();
  // Read once, so that the box does not move while a product is being chosen in it.
  const [hasProduct] = useState(isProductRemembered);
  const url = report.access === 'off' ? report.url : undefined;
  const explain = <ExplainView key="explain" />;
  const explainsFirst = hasProduct && !isFresh;
  return (
    <>
      {explainsFirst && explain}
      {!url && <SiteAccess report={report} />}
      <Section key={`page ${place}`} title={JOB_TITLES.page}>
        <p className="muted">Stay signed in as the admin, and pick a role. What it should not have is marked.</p>
        {url && <TurnOn url={url} variant={isFresh ? undefined : 'primary'} />}
      </Section>
      <Section key={`audit ${place}`} title={JOB_TITLES.audit}>
        <p className="muted">RoleLens visits the app as each role, and lists what differs from your role table.</p>
        {url && (
          <TurnOn url={url} next="audit">
            Set up an audit
          </TurnOn>
        )}
      </Section>
      {!explainsFirst && explain}
      <ImportTable key="import" />
    </>
  );
}
