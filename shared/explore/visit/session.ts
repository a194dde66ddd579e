import type { Send } from '@/shared/messages/map';
import type { TabReport } from '@/shared/messages/tab';
import type { Entry } from '@/shared/record/entries';
import type { Redactor } from '@/shared/record/redaction';
import type { Driver } from './driver';
import type { AuditAccount, AuditSite } from './plan';
import type { Traffic } from './traffic';

/** A tab in which one account is signed in, with the extension turned on for the site. */
export interface Session {
  site: AuditSite;
  account: AuditAccount;
  extension: { send: Send };
  tabId: number;
  driver: Driver;
  traffic: Traffic;
  secrets: { redact: Redactor };
  /** The sites that its tab has been on. A host that serves many tenants is many sites. */
  siteIds: Set<string>;
  hasView?: boolean;
  report(): Promise<TabReport>;
  /** Runs a page's load once few enough others are under way. */
  loading?: <Result>(work: () => Promise<Result>) => Promise<Result>;
  /** Opens more tabs with this sign-in, each with a copy of the account. It gives none where that is not safe. */
  moreTabs?: (count: number) => Promise<Session[]>;
}

export interface SessionPool {
  secrets: { redact: Redactor };
  /** How many accounts may go through the pages side by side. */
  atOnce: number;
  /** Lends an account's tab, which is opened if need be. */
  with<Result>(account: AuditAccount, work: (session: Session) => Promise<Result>): Promise<Result>;
  /** Closes an account's tab, and keeps its latest state in the account. */
  release: (account: AuditAccount) => Promise<void>;
  close: () => Promise<void>;
}

export async function startView(session: Session, url?: string): Promise<void> {
  const { extension, tabId, account } = session;
  session.hasView = true;
  const mode = account.isReference ? 'reference' : 'signed-in';
  await extension.send('tab.setView', {
    tabId,
    url,
    view: { mode, persona: account.persona, quiet: true, visitor: account.isVisitor },
  });
}

/** What the session's browser has recorded, by site. */
export async function recordOf({ extension, siteIds }: Session, since?: number): Promise<Map<string, Entry[]>> {
  const read = async (siteId: string): Promise<[string, Entry[]]> => [
    siteId,
    await extension.send('record.export', { siteId, since }),
  ];
  return new Map(await Promise.all([...siteIds].map(read)));
}
