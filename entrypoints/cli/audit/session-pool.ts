import type { AuditSite } from '@/shared/explore/visit/plan';
import type { SessionPool } from '@/shared/explore/visit/session';
import type { LaunchOptions } from '../browser/launch';
import { captureState } from '../browser/storage-state';
import { createLoadLimit } from './load-limit';
import type { AuditAccount } from './load-plan';
import { createSecrets } from './secrets';
import { openMoreTabs, openSession, type BrowserSession } from './session';

/** Most of a page's time is spent waiting for it to rest. But each is a whole browser, so a plan must not keep them all. */
const MOST_OPEN = 5;

/** `prepare` gets each browser's first tab, and any other, once it is signed in. */
export function createSessionPool(
  site: AuditSite,
  options: LaunchOptions,
  prepare?: (session: BrowserSession) => Promise<void>,
): SessionPool {
  const open = new Map<AuditAccount, BrowserSession>();
  const secrets = createSecrets();
  const inUse = new Set<AuditAccount>();
  const loading = createLoadLimit(MOST_OPEN);

  async function start(account: AuditAccount): Promise<BrowserSession> {
    const session = await openSession(site, account, secrets, options);
    open.set(account, session);
    session.loading = loading;
    session.moreTabs = async (count) => {
      const tabs = await openMoreTabs(session, count);
      for (const tab of tabs) await prepare?.(tab);
      return tabs;
    };
    await prepare?.(session);
    return session;
  }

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
    atOnce: MOST_OPEN,
    async with(account, work) {
      inUse.add(account);
      try {
        const idle = [...open.values()].find((each) => !inUse.has(each.account));
        if (!open.has(account) && idle && new Set([...open.keys(), ...inUse]).size > MOST_OPEN) await retire(idle);
        return await work(open.get(account) ?? (await start(account)));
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
