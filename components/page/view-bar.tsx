import type { ReactElement, ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, Checkbox } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { isOnlyDoubt } from '@/shared/account/problems';
import type { View } from '@/shared/account/view';
import { pageSummary } from '@/shared/messages/page-summary';
import type { TabReport } from '@/shared/messages/tab';
import { CheckedCount } from './checked-count';
import { TurnOn } from './site-access';

/** The running view: how much was checked, what stands in the way, and its switches. */
export function ViewBar({
  report,
  view,
  children,
}: {
  report: TabReport;
  view: View;
  children: ReactNode;
}): ReactElement {
  const { updateView, attempt } = usePanel.getState();
  const { warning } = pageSummary(report);
  const { identity, hasReference, page } = report;
  const signedIn = view.mode === 'signed-in';
  return (
    <>
      <CheckedCount report={report} />
      {warning && <Callout tone="warn">{warning}</Callout>}
      {identity?.status === 'mismatch' && isOnlyDoubt(identity.code) && (
        <Button onClick={() => void attempt(() => sendMessage('identity.confirm', { tabId: report.tabId }))}>
          This account has the role
        </Button>
      )}
      {signedIn && page && !hasReference && !warning && (
        <small className="muted">To find withheld controls too, preview this page as the admin first.</small>
      )}
      {page?.frameOrigins?.map((origin) => (
        <div key={origin} className="row">
          <small className="muted">A frame from another site is not checked.</small>
          <TurnOn url={origin} />
        </div>
      ))}
      <div className="row">
        {view.mode === 'preview' && (
          <Checkbox
            checked={view.apply}
            title="Really hide and disable the marked controls"
            onChange={(apply) => void updateView({ apply })}
          >
            Apply
          </Checkbox>
        )}
        <Checkbox
          checked={view.showUnchecked}
          title="Outline the controls that nothing is known of"
          onChange={(showUnchecked) => void updateView({ showUnchecked })}
        >
          Show unchecked
        </Checkbox>
        {children}
      </div>
    </>
  );
}
