import type { Account } from '@/shared/account/account';
import type { Identity } from '@/shared/account/identity';
import type { Persona } from '@/shared/decision/types';
import type { PageRequest } from '@/shared/http/tap-protocol';
import type { PortableWrite } from '@/shared/probe/replay';
import type { Operation, ReadEntry, RecordedCause, Replay } from '@/shared/record/entries';
import type { Classed } from '@/shared/http/types';
import type { Folder, FoundUser } from '@/shared/probe/directory';
import type { Drift } from '@/shared/probe/drift';
import type { Verdict } from '@/shared/verdict/types';

/** What is shown of a saved account. Its credentials never leave the worker. */
export interface AccountSummary {
  id: string;
  roles: string;
  user?: string;
  proof: Account['proof'];
  expiresAt?: number;
  /** The names of what it holds, by origin. */
  holds: { origin: string; cookies: number; headers: string[] }[];
  /** Why it can no longer be used. */
  problem?: string;
}

export interface CheckState {
  status: 'running' | 'done' | 'cancelled' | 'interrupted';
  roles: string;
  scope?: string;
  done: number;
  total: number;
  /** The server has asked for a pause until then. */
  pausedUntil?: number;
  /** How many capabilities got each answer. The rest of the catalog's got none. */
  counts?: { allowed: number; refused: number; unanswered: number };
  problems: string[];
  drift?: Drift;
}

export interface RoleWindow {
  tabId: number;
  roles: string;
  identity?: Identity;
  findings: { name: string; verdict: Verdict }[];
  /** Other incognito windows were open, and share its sign-in. */
  shared: boolean;
}

export interface Impersonating {
  user: string;
  admin: string;
  by: 'endpoint' | 'header';
  /** No tab is viewing as the user any more, yet the server has not been seen to let go. */
  stranded?: boolean;
}

/** A held write as it would be sent, with its secrets hidden. */
export interface HeldSummary {
  id: string;
  method: string;
  url: string;
  body?: string;
  /** Why it cannot be sent. */
  problem?: string;
}

export interface TrialState {
  key: string;
  running: boolean;
  held: HeldSummary[];
  outcome?: Classed;
}

export interface AskingStatus {
  accounts: AccountSummary[];
  /** The saved account that stands for the viewed persona. */
  account?: AccountSummary;
  incognitoAllowed: boolean;
  roleWindow?: RoleWindow;
  impersonating?: Impersonating;
  check?: CheckState;
  trial?: TrialState;
}

export interface AskingMessages {
  // From panels and the command line, to the worker.
  'asking.status'(data: { tabId: number }): AskingStatus;
  /** Origins that the page calls and that are not approved. */
  'asking.seenOrigins'(data: { tabId: number }): string[];
  /** Saves the account of a tab that is viewed signed in. */
  'account.save'(data: { tabId: number }): AccountSummary;
  'account.forget'(data: { id: string }): void;
  /** Resolves when the check has ended. */
  'check.run'(data: { tabId: number }): CheckState;
  'check.cancel'(data: { tabId: number }): void;
  /** Stores the site's custom roles and its folders. */
  'directory.load'(data: { tabId: number }): { roles?: string[]; folders?: number; drift?: Drift };
  'directory.folders'(data: { tabId: number }): Folder[];
  'directory.findUsers'(data: { tabId: number; query: string }): FoundUser[];
  /** `leftOut` are the user's roles that give none of the catalog's capabilities. */
  'directory.personaOf'(data: { tabId: number; user: FoundUser }): { persona: Persona; leftOut: string[] };
  /** Opens the tab's page in an incognito window, in place of an earlier one. Gives the new tab. */
  'roleWindow.open'(data: { tabId: number; persona: Persona }): number;
  'roleWindow.close'(): void;
  'impersonation.enter'(data: { tabId: number; user: string; persona?: Persona }): void;
  'impersonation.leave'(data: { tabId: number }): void;
  'trial.start'(data: { tabId: number; key: string }): void;
  /** The user has confirmed this one write. */
  'trial.send'(data: { tabId: number; id: string }): Classed;
  'trial.end'(data: { tabId: number }): void;
  /** In the admin's browser: takes the tab's credentials out of a write. */
  'write.prepare'(data: { tabId: number; request: PageRequest }): PortableWrite;
  /** In a role's browser, on a test environment: sends that write with the tab's own credentials. */
  'write.send'(data: { tabId: number; write: PortableWrite; pageUrl: string; cause: RecordedCause }): Operation;
  /** In a role's browser: sends reads of the admin's with the tab's own credentials. Anything else is left out. */
  'reads.send'(data: { tabId: number; replays: Replay[] }): ReadEntry[];

  // From page agents, to the worker.
  'agent.leaveImpersonation'(): void;
  /** A service worker has taken over a page that impersonates by header. */
  'agent.serviceWorker'(): void;
  'agent.dismissEnding'(): void;
  'agent.endTrial'(): void;
  /** The page names a folder by an id that is not known. Resolves once the agent has what could be learned. */
  'agent.findScope'(data: { id: string }): void;

  // From the worker, to page agents.
  'page.hasServiceWorker'(): boolean;
}
