import { Fragment, useEffect, type ReactNode } from 'react';
import '@/components/binding/binding.css';
import { Bindings } from '@/components/binding/bindings';
import { Drafting } from '@/components/binding/drafting';
import { KeepSeen } from '@/components/binding/keep-seen';
import { SiteAccess } from '@/components/page/site-access';
import { readBinding, useBinding } from '@/components/stores/binding';
import { placeKey, usePanel } from '@/components/stores/panel';
import { Empty, Section } from '@/components/ui';
import { isDraft } from '@/shared/advice/draft-catalog';

export function BindView(): ReactNode {
  const report = usePanel((state) => state.report);
  const catalog = usePanel((state) => state.catalog);
  const work = useBinding((state) => state.work);
  const place = usePanel(placeKey);
  useEffect(() => void readBinding(), [report]);
  // An undo belongs to the site on which the choice was made.
  useEffect(() => () => useBinding.setState({ proposal: undefined, undo: undefined }), [place]);
  if (!report) return null;
  if (!report.site) return <SiteAccess key={place} report={report} />;
  return (
    <Fragment key={place}>
      {!catalog && (
        <Section>
          <p>
            This site has no catalog to bind to. Choose one under “This site is…”, import its role table, or draft one.
          </p>
        </Section>
      )}
      {catalog && !report.page && <Empty>The page has not been read yet. If it has loaded, reload it.</Empty>}
      {catalog && report.page && work && <Bindings catalog={catalog} page={report.page} work={work} />}
      {work && <KeepSeen roles={work.rolesSeen} />}
      {(!catalog || isDraft(catalog)) && <Drafting report={report} />}
    </Fragment>
  );
}
