import { availableParallelism } from 'node:os';
import type { AuditSite } from '@/shared/explore/visit/plan';
import type { SessionPool } from '@/shared/explore/visit/session';
import type { LaunchOptions } from '../browser/launch';
import { captureState } from '../browser/storage-state';
import type { AuditAccount } from './load-plan';
import { createSecrets } from './secrets';
import { openSession, type BrowserSession } from './session';

/** Each is a whole browser, so a plan with many accounts must not keep them all. */
const MOST_OPEN = 3;

/** `prepare` gets each browser once it is signed in. */
export function createSessionPool(
  site: AuditSite,
  options: LaunchOptions,
  prepare?: (session: BrowserSession) => Promise<void>,
): SessionPool {
  const open = new Map<AuditAccount, BrowserSession>();
  const secrets = createSecrets();
  const inUse = new Set<AuditAccount>();

  async function retire({ account, extension }: BrowserSession): Promise<void> {
    open.delete(account);
    // The app may have renewed its tokens, and then no longer takes those of the file.
    const state = await captureState(extension.context).catch(() => undefined);
    if (state) secrets.addState(state);
    if (state && !account.signIn) account.state = state;
    await extension.close();
  }

  return {
    secrets,
    // Most of a page's time is spent waiting for it to rest.
    atOnce: availableParallelism() > 2 ? 3 : 2,
    async with(account, work) {
      inUse.add(account);
      try {
        const idle = [...open.values()].find((each) => !inUse.has(each.account));
        if (!open.has(account) && idle && new Set([...open.keys(), ...inUse]).size > MOST_OPEN) await retire(idle);
        const isNew = !open.has(account);
        const session = open.get(account) ?? (await openSession(site, account, secrets, options));
        open.set(account, session);
        if (isNew) await prepare?.(session);
        return await work(session);
      } finally {
        inUse.delete(account);
      }
    },
    async release(account) {
      const session = open.get(account);
      if (session) await retire(session);
    },
    close: async () => void (await Promise.all([...open.values()].map(retire))),
  };
}
