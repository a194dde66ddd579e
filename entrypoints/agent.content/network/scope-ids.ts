import { sendMessage } from '@/entrypoints/common/messaging';
import { resolveScope, scopeNamedBy, type NamedScope } from '@/shared/http/request-scope';
import type { RequestLine } from '@/shared/http/types';
import type { Context } from '@/shared/decision/types';
import type { Agent } from '../agent-types';
import { scopeNamedIn } from '../scan/page-state';
import { attempts } from './hooks';

/** A page can name any number of ids, and each costs a request. */
const MOST_LOOKUPS = 60;

/** The scope that a request names itself. None where it names none. */
export function scopeOfRequest(
  agent: Agent,
  request: RequestLine,
): Pick<Context, 'scope' | 'scopeUnknown'> | undefined {
  const { profile, scopePaths } = agent.config() ?? {};
  const named = scopeNamedBy(request, profile);
  return named && resolveScope(named, scopePaths);
}

/**
 * Has the worker look up the folders that the page names by id. The page is not at rest until it has. The result gives
 * the lookup that is under way, if one is.
 */
export function watchScopeIds(agent: Agent): () => Promise<unknown> | undefined {
  const tried = new Set<string>();
  const running = new Map<string, Promise<unknown>>();

  /** An id is tried once for each occasion, since the page may have had no token yet at the one before. */
  function lookUp(named: NamedScope | undefined, occasion: string): void {
    if (!named?.byId || !resolveScope(named, agent.config()?.scopePaths).scopeUnknown) return;
    const id = named.value;
    if (running.has(id) || tried.has(`${occasion} ${id}`) || tried.size >= MOST_LOOKUPS) return;
    tried.add(`${occasion} ${id}`);
    const idle = agent.busy();
    const lookup = sendMessage('agent.findScope', { id }).catch(() => undefined);
    running.set(
      id,
      lookup.finally(() => (running.delete(id), idle())),
    );
  }

  function lookUpPage(occasion: string): void {
    const profile = agent.config()?.profile;
    if (profile?.scope?.some(({ byId }) => byId)) lookUp(scopeNamedIn(profile, [location.href], [document]), occasion);
  }

  agent.onConfig(() => lookUpPage('start'));
  window.navigation.addEventListener('currententrychange', () => lookUpPage('start'), { signal: agent.signal });
  attempts.on(({ request }) => lookUp(scopeNamedBy(request, agent.config()?.profile), 'request'));
  agent.onSettled(() => lookUpPage('rest'));
  return () => (running.size ? Promise.all(running.values()) : undefined);
}
