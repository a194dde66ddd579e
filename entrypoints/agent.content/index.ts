import { defineContentScript } from 'wxt/utils/define-content-script';
import { startAgent } from './agent';
import type { Agent } from './agent-types';

const features = import.meta.glob<(agent: Agent) => void>('./features/*.ts', { eager: true, import: 'default' });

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
    for (const install of Object.values(features)) install(agent);
  },
});
