import type { AgentConfig } from '@/shared/messages/tab';
import { sessionStore } from '../session-store';

export interface AuditTab extends NonNullable<AgentConfig['audit']> {
  windowId: number;
  origin: string;
  /** Its forms may post, since the guard may let a write of its account go. */
  mayWrite: boolean;
  /** Its next page runs no script and loads nothing. */
  isInert?: boolean;
}

/** By tab. It is apart from the tab's view, so that the guard stays on when a view ends. */
export const auditTabs = sessionStore<AuditTab>('audit-tab');
