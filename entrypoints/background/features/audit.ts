import { auditState, changeAudit, runningAudit, startAudit, sweepAudit } from '../audit/run-audit';
import { showAuditWindow } from '../audit/window';
import { inTurn } from '../in-turn';
import { onAgent, onPanel } from '../senders';
import { getSite, onSiteChange } from '../sites';

export function serveAudit(): void {
  const swept = sweepAudit();
  onPanel('audit.start', (asked) => swept.then(() => inTurn('audit', () => startAudit(asked))));
  onPanel('audit.state', () => swept.then(auditState));
  onPanel('audit.pause', async () => {
    runningAudit()?.pace.setPaused(true);
    await changeAudit(() => ({ status: 'paused' }));
  });
  onPanel('audit.resume', async () => {
    runningAudit()?.pace.setPaused(false);
    await changeAudit(({ status }) => (status === 'paused' ? { status: 'running' } : {}));
    await showAuditWindow();
  });
  onPanel('audit.stop', () => runningAudit()?.pace.end());
  onAgent('agent.maySend', (request, { tabId }) => runningAudit()?.sessions.maySend(tabId, request) ?? false);
  onSiteChange(async () => {
    const audit = runningAudit() && (await auditState());
    if (audit && !(await getSite(audit.siteId))) runningAudit()?.pace.end('RoleLens was turned off for the site.');
  });
}
