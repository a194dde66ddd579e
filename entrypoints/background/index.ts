import { defineBackground } from 'wxt/utils/define-background';
import { serveAsking } from './features/asking';
import { serveAudit } from './features/audit';
import { serveBinding } from './features/binding';
import { serveGuard } from './features/guard';
import { serveImpersonation } from './features/impersonation';
import { serveInspect } from './features/inspect';
import { serveLibrary } from './features/library';
import { serveObserving } from './features/observing';
import { servePersonas } from './features/personas';
import { serveRecord } from './features/record';
import { serveRuns } from './features/runs';
import { serveShortcuts } from './features/shortcuts';
import { serveSites } from './features/sites';
import { serveStatus } from './features/status';
import { serveTabs } from './features/tabs';
import { serveWelcome } from './features/welcome';

const FEATURES = [
  serveAsking,
  serveAudit,
  serveBinding,
  serveGuard,
  serveImpersonation,
  serveInspect,
  serveLibrary,
  serveObserving,
  servePersonas,
  serveRecord,
  serveRuns,
  serveShortcuts,
  serveSites,
  serveStatus,
  serveTabs,
  serveWelcome,
];

// Chrome wakes a stopped worker only for listeners that are added in its first turn.
export default defineBackground(() => {
  for (const install of FEATURES) install();
});
