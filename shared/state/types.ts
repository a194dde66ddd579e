import type { Evidence } from '@/shared/backend/types';
import type { Catalog, Role } from '@/shared/catalog/schema';
import type { Assignment, Context, Persona } from '@/shared/decision/types';
import type { PageRecord } from '@/shared/page/types';
import type { Profile } from '@/shared/profile/schema';
import type { ControlResult, Coverage } from '@/shared/verdict/types';

/** Where a profile is in use. */
export interface Site {
  /** The origin, then the tenant where one host serves many. */
  id: string;
  origin: string;
  tenant?: string;
  profileId?: string;
  /** Outranks the profile's catalog. With no profile, controls bind to it by their names. */
  catalogId?: string;
  /** The profile, or having none, was chosen, so recognition leaves it alone. */
  chosen?: boolean;
  /** Added to the catalog's roles on this site. One with a catalog role's name replaces that role. */
  customRoles?: Role[];
  /** Other origins that the user approved for this site. */
  apiOrigins: string[];
  testEnvironment?: boolean;
}

/** `null` clears a field. Naming or clearing a profile or catalog counts as choosing. */
export interface SiteChange extends Partial<Pick<Site, 'apiOrigins' | 'testEnvironment' | 'customRoles' | 'chosen'>> {
  profileId?: string | null;
  catalogId?: string | null;
}

/** Who a tab is being viewed as. */
export interface View {
  /** `reference` records the admin's own view, and marks and guards nothing. */
  mode: 'preview' | 'signed-in' | 'reference';
  persona: Persona;
  apply?: boolean;
  narrowed?: boolean;
  showUnchecked?: boolean;
  compareWith?: Persona;
  /** No banner and no marks, for automation. */
  quiet?: boolean;
}

export type Identity =
  | { status: 'verified'; proof: 'endpoint' | 'token'; user: string; assignments?: Assignment[]; expiresAt?: number }
  | { status: 'stated' }
  | { status: 'signed-out'; reason: string }
  /** Someone is signed in, but not with the roles being viewed. */
  | { status: 'mismatch'; user: string; assignments?: Assignment[]; reason: string };

/** What the worker keeps of a tab. It outlives reloads and the worker, and ends with the tab. */
export interface TabState {
  tabId: number;
  siteId: string;
  view?: View;
  identity?: Identity;
  evidence: Evidence[];
}

/** What one frame's page agent works from. */
export interface AgentConfig {
  site: Site;
  catalog?: Catalog;
  profile?: Profile;
  view?: View;
  /** The user whom facts such as ownership are about. */
  user?: string;
  /** How to recognise each profile, while the site has none. */
  candidates?: { id: string; titles?: string[]; selectors?: string[] }[];
}

/** What the banner and the marks show of the cross-check. */
export interface PageSummary {
  checked: number;
  controls: number;
  findings: Pick<ControlResult, 'key' | 'catalog' | 'verdict' | 'summary'>[];
  /** The scope and facts of the page and its frames together. */
  context?: Context;
  /** Why nothing on the page counts as the role's. */
  warning?: string;
  /** The warning is about who is signed in. */
  wrongAccount?: boolean;
}

/** What panels and the command line see of a tab. */
export interface TabReport {
  tabId: number;
  url?: string;
  /** `hidden-url`: the browser tells the address only after a click on the toolbar icon. */
  access: 'on' | 'off' | 'hidden-url' | 'restricted';
  site?: Site;
  view?: View;
  identity?: Identity;
  page?: PageRecord;
  /** Whether the admin's view of this page is known. */
  hasReference: boolean;
  results: ControlResult[];
  /** Findings on the other pages that the tab has shown in this view. */
  elsewhere: ControlResult[];
  coverage: Coverage;
  evidence: Evidence[];
}

/** The admin's view of a site. */
export interface Reference {
  pages: PageRecord[];
  evidence: Evidence[];
}
