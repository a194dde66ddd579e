import { defineContentScript } from 'wxt/utils/define-content-script';
import { startAgent } from './agent';
import type { Agent } from './agent-types';
import { installBinding } from './features/binding';
import { installDriving } from './features/driving';
import { installGuard } from './features/guard';
import { installIdentity } from './features/identity';
import { installImpersonation } from './features/impersonation';
import { installInspect } from './features/inspect';
import { installNarrowing } from './features/narrowing';
import { installNetwork } from './features/network';
import { installTrialNote } from './features/trial-note';

const FEATURES = [
  installBinding,
  installDriving,
  installGuard,
  installIdentity,
  installImpersonation,
  installInspect,
  installNarrowing,
  installNetwork,
  installTrialNote,
];

export default defineContentScript({
  registration: 'runtime',
  matches: [],
  runAt: 'document_start',
  noScriptStartedPostMessage: true,
  main() {
    // This global is in the extension's own world, which the page cannot see.
    const world = globalThis as { rolelensAgent?: { agent: Agent; runtime: typeof chrome.runtime } };
    if (world.rolelensAgent?.runtime.id && !world.rolelensAgent.agent.signal.aborted) return;
    const agent = startAgent();
    world.rolelensAgent = { agent, runtime: chrome.runtime };
    for (const install of FEATURES) install(agent);
  },
});
