import { AUDIT_HINT } from '@/shared/http/tap-protocol';
import type { AgentConfig } from '@/shared/messages/tab';
import type { Agent } from '../agent-types';

const KEY = 'rolelens:preview';

/** The browser blocks those of the tab's writes that the guard has not let through. */
export const isGuarded = (config: AgentConfig | undefined): boolean =>
  config?.view?.mode === 'preview' || Boolean(config?.audit);

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    // Sandboxed frames have no storage, and a page can fill it.
    return undefined;
  }
}

/** The tab that was in Preview when this storage was last written. A window that a page opens gets a copy of it. */
export const hintedTab = (): number | undefined => Number(withStorage((storage) => storage.getItem(KEY))) || undefined;

/**
 * The worker's answer comes after a page's first requests. While a tab is guarded its storage says so, and those
 * requests wait. Returns whether this document began that way.
 */
export function keepPreviewHint(agent: Agent): boolean {
  function write(): void {
    const previewing = agent.config()?.view?.mode === 'preview' && !agent.signal.aborted;
    withStorage((storage) =>
      previewing ? storage.setItem(KEY, String(agent.config()?.tabId)) : storage.removeItem(KEY),
    );
    if (agent.config()?.audit) withStorage((storage) => storage.setItem(AUDIT_HINT, ''));
  }
  const hinted = withStorage((storage) => (storage.getItem(KEY) ?? storage.getItem(AUDIT_HINT)) !== null) ?? false;
  agent.onConfig(write);
  agent.signal.addEventListener('abort', write);
  void agent.ready.then(() => {
    write();
    window.addEventListener('pagehide', write, { signal: agent.signal });
  });
  return hinted;
}
