import type { SignInState } from '@/shared/account/sign-in-state';
import type { Catalog } from '@/shared/catalog/schema';
import type { Persona } from '@/shared/decision/types';
import type { Profile } from '@/shared/profile/schema';
import type { PlanPage } from '@/shared/report/plan/schema';

export interface AuditAccount {
  /** Its roles as the plan writes them, or "the reference". */
  label: string;
  isReference: boolean;
  isVisitor?: boolean;
  persona: Persona;
  /** The file that signs it in. */
  source?: string;
  state?: SignInState;
  /** A script signs it in, whatever its state holds. */
  signsInItself?: boolean;
}

export interface AuditSite {
  url: string;
  apiOrigins?: string[];
  catalog?: Catalog;
  profile?: Profile;
  timeoutMs: number;
  ignoreHTTPSErrors?: boolean;
}

export interface AuditPage extends PlanPage {
  url: string;
  /** Exploring found it. Nobody promised that it loads, or that its steps can be taken. */
  isFound?: boolean;
  /** Its place among all the pages, where this audit has only a shard of them. */
  order?: number;
}

export interface AuditPlan {
  site: AuditSite;
  reference?: AuditAccount;
  accounts: AuditAccount[];
  pages: AuditPage[];
}
