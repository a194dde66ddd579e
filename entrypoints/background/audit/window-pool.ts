import type { Site } from '@/shared/account/site';
import type { HarmGuard } from '@/shared/explore/harm-guard';
import type { AuditAccount } from '@/shared/explore/visit/plan';
import type { Session, SessionPool } from '@/shared/explore/visit/session';
import { LostSignIn } from '@/shared/explore/visit/signed-in';
import type { RequestLine } from '@/shared/http/types';
import type { Exploring } from '@/shared/report/plan/schema';
import { InputError } from '@/shared/util/input-error';
import { tabContext } from '../tabs';
import { signInTab, stateOfTab } from './sign-in';
import { createTabSession, secrets, type Surroundings } from './tab-session';
import { watchTabTraffic, type TabTraffic } from './tab-traffic';
import { closeAuditWindow, openAuditWindow, SHARED_SIGN_IN, type Bounds } from './window';

interface Pooling extends Surroundings {
  home: Site;
  bounds: Bounds;
  guard: HarmGuard;
  settings: Exploring;
}

export interface WindowPool extends SessionPool {
  /** The guard's answer for a request of a tab. */
  maySend: (tabId: number, line: RequestLine) => Promise<boolean>;
}

const bare = ({ method, url }: RequestLine): string => `${method} ${url.replace(/#.*/s, '')}`;

/** Incognito windows share one sign-in, so accounts take turns, each in a new one. */
export function createWindowPool({ home, bounds, guard, settings, ...around }: Pooling): WindowPool {
  let open: { session: Session; traffic: TabTraffic } | undefined;
  /** The writes that were let go, until the server answers. */
  const unanswered: RequestLine[] = [];
  const lost = new Map<AuditAccount, LostSignIn>();
  let isClean = true;

  async function close(): Promise<void> {
    if (!open) return;
    const { session, traffic } = open;
    const { account, tabId } = session;
    open = undefined;
    traffic.stop();
    for (const line of unanswered.splice(0)) guard.noteSent(account, line);
    // The app may have renewed its tokens, and then no longer takes the earlier ones.
    if (session.hasView && !lost.has(account)) account.state = await stateOfTab(tabId).catch(() => account.state);
    isClean = await closeAuditWindow(tabId);
  }

  async function sessionOf(account: AuditAccount): Promise<Session> {
    if (open?.session.account === account) return open.session;
    await around.pace.goOn();
    await close();
    if (!isClean) throw new InputError(`${SHARED_SIGN_IN} Close the others.`);
    const mayWrite = Boolean(settings.writes) && !account.isReference;
    const tabId = await openAuditWindow(bounds, { origin: home.origin, exclude: settings.exclude ?? [], mayWrite });
    const traffic = watchTabTraffic(tabId, (line, status) => {
      const at = unanswered.findIndex((each) => bare(each) === bare(line));
      for (const sent of at < 0 ? [] : unanswered.splice(at, 1)) guard.noteSent(account, sent, status);
    });
    const session = createTabSession(around, account, tabId, traffic);
    open = { session, traffic };
    await signInTab(tabId, home, account.state ?? {}, () => session.driver.navigate(around.site.url));
    await session.driver.navigate('about:blank');
    return session;
  }

  return {
    secrets,
    atOnce: 1,
    close,
    release: async (account) => (open?.session.account === account ? close() : undefined),
    async with(account, work) {
      const earlier = lost.get(account);
      if (earlier) throw earlier;
      try {
        return await work(await sessionOf(account));
      } catch (error) {
        if (error instanceof LostSignIn) lost.set(account, error);
        throw error;
      }
    },
    async maySend(tabId, line) {
      if (open?.session.tabId !== tabId || around.pace.ending()) return false;
      const fate = guard.fateOf(open.session.account, line, around.site.profile);
      if (fate !== 'write') return fate === 'pass';
      // A link may have led to another tenant, which has a mark of its own.
      if (!(await tabContext(tabId))?.site.testEnvironment) return false;
      unanswered.push(line);
      return true;
    },
  };
}
