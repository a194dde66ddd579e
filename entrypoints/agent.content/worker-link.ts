import { listen, sendMessage } from '@/entrypoints/common/messaging';
import type { AgentConfig } from '@/shared/state/types';

/** The agent's line to the worker. When the extension is replaced or removed, it undoes everything and ends. */
export interface WorkerLink {
  signal: AbortSignal;
  ready: Promise<void>;
  isAlive: () => boolean;
  refresh: () => Promise<void>;
  /** Sends a message whose answer nobody waits for. */
  tell: (send: () => Promise<unknown>) => void;
}

const NEW_AGENT = 'rolelens:agent-started';
const ATTEMPTS = 3;

/** Equal documents stay the same objects, so that their indexes and the page's bindings are kept. */
function keepingSame(next: AgentConfig, before: AgentConfig | undefined): AgentConfig {
  const same = <T>(one: T, other: T): T => (JSON.stringify(one) === JSON.stringify(other) ? other : one);
  return { ...next, catalog: same(next.catalog, before?.catalog), profile: same(next.profile, before?.profile) };
}

export function connectWorker(configure: (config: AgentConfig | undefined) => Promise<void>): WorkerLink {
  const ended = new AbortController();
  const { signal } = ended;
  const { runtime } = chrome;
  let config: AgentConfig | undefined;
  let last: Promise<unknown> = Promise.resolve();

  function isAlive(): boolean {
    if (!signal.aborted && !runtime?.id) {
      void configure(undefined);
      ended.abort();
    }
    return !signal.aborted;
  }

  async function hello(fresh: boolean): Promise<AgentConfig | undefined> {
    for (let attempt = 1; isAlive(); attempt++) {
      try {
        return await sendMessage('agent.hello', { url: location.href, fresh });
      } catch {
        // The worker may have been stopped between the question and its answer.
        if (attempt === ATTEMPTS) return config;
      }
    }
    return undefined;
  }

  /** One question at a time, so that an older answer never replaces a newer one. */
  function ask(fresh: boolean): Promise<{ applied: Promise<void> }> {
    const asked = last.then(async () => {
      const next = await hello(fresh);
      config = next && keepingSame(next, config);
      return { applied: signal.aborted ? Promise.resolve() : configure(config) };
    });
    last = asked.catch(() => undefined);
    return asked;
  }

  const refresh = async (): Promise<void> => (await ask(false)).applied;
  // The page can send this event too, but it only makes the agent check on itself.
  document.dispatchEvent(new Event(NEW_AGENT));
  for (const type of [NEW_AGENT, 'visibilitychange']) document.addEventListener(type, isAlive, { signal });
  document.addEventListener('prerenderingchange', () => void ask(true), { signal });
  addEventListener('pageshow', ({ persisted }) => void (persisted && ask(true)), { signal });
  listen('page.refresh', refresh);

  return {
    signal,
    ready: ask(true).then(() => undefined),
    isAlive,
    refresh,
    tell: (send) => void (isAlive() && send().catch(isAlive)),
  };
}
