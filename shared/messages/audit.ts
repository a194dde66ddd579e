import type { OriginStorage } from '@/shared/account/sign-in-state';
import type { PageRequest } from '@/shared/http/tap-protocol';
import type { Exploring, Step } from '@/shared/report/plan/schema';
import type { InspectedControl } from './inspect';

/** Where an audit is. While mapping, `done` counts the pages that were found. */
export interface AuditStep {
  stage: 'mapping' | 'visiting' | 'writing';
  /** None while mapping. */
  account?: string;
  path: string;
  done?: number;
  total?: number;
}

/** The latest audit that a panel started. Its findings are those of its run. */
export interface AuditState {
  siteId: string;
  runId: string;
  /** `covered` waits for its window, since the browser draws nothing in a window that is out of sight. */
  status: 'running' | 'paused' | 'covered' | 'done' | 'stopped' | 'failed';
  writes?: boolean;
  step?: AuditStep;
  /** The accounts whose sign-in ended on the way. Nothing that they were shown counts. */
  lost: { account: string; why: string }[];
  /** Why it ended early, unless the user stopped it. */
  problem?: string;
  notes: string[];
}

export const isUnderWay = (audit: AuditState | undefined): boolean =>
  audit?.status === 'running' || audit?.status === 'paused' || audit?.status === 'covered';

export interface AuditMessages {
  // From panels, to the worker.
  /** Explores from the page of the admin's tab, with saved accounts. It answers once the audit has begun. */
  'audit.start'(data: { tabId: number; accountIds: string[]; settings: Exploring }): void;
  'audit.state'(): AuditState | undefined;
  'audit.pause'(): void;
  /** Also brings its window to the front. */
  'audit.resume'(): void;
  'audit.stop'(): void;

  // From page agents, to the worker.
  /** Whether an audit's tab may send a request that is not plainly a read. */
  'agent.maySend'(data: PageRequest): boolean;

  // From the worker, to page agents. All but the first are answered only in an audit's tab.
  'page.storage'(): OriginStorage;
  'page.restore'(data: OriginStorage): void;
  /** `id` differs for each document. */
  'page.document'(): { id: number; isLoading: boolean; isHidden: boolean };
  /** `target` names the first match that is visible and enabled, for the messages below. */
  'page.find'(data: { selector: string }): { matched: boolean; target?: string };
  'page.controlOf'(data: { target: string }): InspectedControl | undefined;
  /** A key press needs no target. False where the element does not take the step. */
  'page.act'(data: { step: Step; target?: string }): boolean;
  'page.scroll'(data: { to: 'top' | 'end' }): boolean;
}
