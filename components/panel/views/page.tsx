import type { ReactNode } from 'react';
import { ResultList } from '@/components/page/result-list';
import { RolePicker } from '@/components/page/role-picker';
import { SiteAccess } from '@/components/page/site-access';
import { SiteChoice } from '@/components/page/site-choice';
import { ViewBar } from '@/components/page/view-bar';
import { selectedResult, usePanel } from '@/components/stores/panel';
import { Section } from '@/components/ui';
import { ControlDetails, Slot } from '../slots';
import type { PanelView } from '../types';

function PageView(): ReactNode {
  const report = usePanel((state) => state.report);
  const selected = usePanel(selectedResult);
  if (!report) return null;
  if (!report.site) {
    return (
      <>
        <SiteAccess report={report} />
        <Slot name="start" />
      </>
    );
  }
  return (
    <>
      <Section>
        <SiteChoice site={report.site} />
        <Slot name="site" />
        <RolePicker />
        <Slot name="role" />
        {report.view && (
          <ViewBar report={report} view={report.view}>
            <Slot name="view" />
          </ViewBar>
        )}
      </Section>
      {!report.view && <Slot name="start" />}
      <ResultList report={report} />
      {selected && <ControlDetails result={selected} onClose={() => usePanel.getState().select(undefined)} />}
    </>
  );
}

export default { id: 'page', title: 'Page', order: 10, Component: PageView } satisfies PanelView;
