import { sweepGuardRules, syncGuardRules } from '../observing/guard-rules';
import { serveTrials } from '../observing/trial';
import { onReport } from '../report';
import { onViewChange } from '../tabs';

export default function guard(): void {
  serveTrials();
  onViewChange((tabId) => syncGuardRules(tabId));
  onReport((report) => report.view?.mode === 'preview' && syncGuardRules(report.tabId, report));
  void sweepGuardRules();
}
