import { useState, type ReactNode } from 'react';
import '@/components/audit/audit.css';
import { AuditProgress } from '@/components/audit/audit-progress';
import { AuditSetup } from '@/components/audit/audit-setup';
import { useAudit } from '@/components/audit/use-audit';
import { useAsking } from '@/components/backend/use-asking';
import { SiteAccess } from '@/components/page/site-access';
import { placeKey, usePanel } from '@/components/stores/panel';
import { Section } from '@/components/ui';
import { isUnderWay } from '@/shared/messages/audit';

export function AuditView(): ReactNode {
  const report = usePanel((state) => state.report);
  const place = usePanel(placeKey);
  const status = useAsking(report?.tabId);
  const latest = useAudit();
  const [doneWith, setDoneWith] = useState<string>();
  if (!report || !latest) return null;
  const { audit } = latest;
  const { site, tabId } = report;
  // A running audit shows in every tab, so that it can be stopped from anywhere.
  const isShown = audit && (isUnderWay(audit) || (audit.siteId === site?.id && audit.runId !== doneWith));
  return (
    <div className="audit">
      {isShown ? (
        <AuditProgress audit={audit} onNew={() => setDoneWith(audit.runId)} />
      ) : (
        <>
          <Section>
            <p>
              An audit finds the app’s pages and menus, visits them as each role, and lists what disagrees with the role
              table.
            </p>
          </Section>
          {site ? (
            status && <AuditSetup key={place} {...{ tabId, status, site, report }} />
          ) : (
            <SiteAccess key={place} report={report} />
          )}
        </>
      )}
    </div>
  );
}
