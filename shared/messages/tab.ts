import type { Identity } from '@/shared/account/identity';
import type { Site, SiteChange } from '@/shared/account/site';
import type { View } from '@/shared/account/view';
import type { Catalog } from '@/shared/catalog/schema';
import type { Context, Effect } from '@/shared/decision/types';
import type { Evidence } from '@/shared/evidence/types';
import type { SeenHere } from '@/shared/page/seen';
import type { SightUpdate } from '@/shared/page/sight-update';
import type { PageRecord } from '@/shared/page/types';
import type { Profile } from '@/shared/profile/schema';
import type { Entry } from '@/shared/record/entries';
import type { ControlResult, Coverage } from '@/shared/verdict/types';
import type { Impersonating } from './asking';

/** What the worker keeps of a tab. It outlives reloads and the worker, and ends with the tab. */
export interface TabState {
  tabId: number;
  siteId: string;
  view?: View;
  identity?: Identity;
  /** When the tab was last given a view after having none. Its reports leave out what the role did before. */
  since?: number;
  /** The user's lasting answers to the guard. They end with Preview. */
  guardChoices?: GuardChoice[];
  /** The browser refused the guard's rules. */
  rulesRefused?: boolean;
}

/** What to do with every call of one operation. */
export interface GuardChoice {
  /** A digest of the operation's key. */
  key: string;
  label: string;
  send: boolean;
}

/** What one frame's page agent works from. */
export interface AgentConfig extends Pick<TabState, 'tabId' | 'guardChoices' | 'rulesRefused'> {
  site: Site;
  catalog?: Catalog;
  profile?: Profile;
  view?: View;
  /** Roles that the signed-in account holds because they are paired with the viewed ones. */
  alsoHolds?: string[];
  /** The paths of the site's folders by their ids, as far as they are known. */
  scopePaths?: Record<string, string>;
  /** The user whom facts such as ownership are about. */
  user?: string;
  /** How to recognise each profile, while the site has none. */
  candidates?: { id: string; titles?: string[]; selectors?: string[] }[];
  /** The next click picks an element instead of reaching the page. */
  pointing?: boolean;
  /** The key of a denied control that may be activated, while every write is held and handed to the worker. */
  trial?: string;
  /** An audit drives the tab. `exclude` has the addresses that it never loads. */
  audit?: { exclude: string[] };
  impersonating?: Impersonating;
  /** Why this tab's impersonation was ended for the user. */
  impersonationEnded?: string;
}

/** What the banner and the marks show of the cross-check. */
export interface PageSummary {
  checked: number;
  controls: number;
  findings: Pick<ControlResult, 'key' | 'catalog' | 'verdict' | 'summary'>[];
  seen?: SeenHere;
  /** The scope and facts of the page and its frames together. */
  context?: Context;
  /** Why nothing on the page counts as the role's. */
  warning?: string;
  /** The warning is about who is signed in. */
  wrongAccount?: boolean;
}

export interface TabProgress {
  /** RoleLens is turned on for the tab's address. */
  isOn: boolean;
  settled: boolean;
  /** The page has a control or a row, or is an error. */
  hasContent: boolean;
  /** How soon the next of its timers is due. Less than zero for one that has just run. */
  nextTimerMs?: number;
  /** Changes when a control comes, goes or changes its state. A clock or a counter in the page does not change it. */
  shape: string;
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
  /** The browser refused the guard's rules. */
  rulesRefused?: boolean;
  page?: PageRecord;
  /** The page's address as the record has it, without secrets. */
  recordedUrl?: string;
  /** Whether the admin's view of this page is known. */
  hasReference: boolean;
  /** In Preview: what the role was really given here. */
  seen?: SeenHere;
  results: ControlResult[];
  /** Findings on the other pages that the tab has shown in this view. */
  elsewhere: ControlResult[];
  coverage: Coverage;
  evidence: Evidence[];
  /** Why the latest of what was seen could not be stored. */
  storageProblem?: string;
}

export interface TabMessages {
  // From panels and the command line, to the worker.
  /** The browser must have granted the site already. `url` may be any address on it. */
  'site.turnOn'(data: { url: string } & SiteChange): Site;
  'site.turnOff'(data: { origin: string }): void;
  'site.update'(data: { siteId: string } & SiteChange): Site;
  'site.list'(): Site[];
  /** With no view, exits. `url` names the page that a blank tab is about to load. */
  'tab.setView'(data: { tabId: number; view?: View; url?: string }): void;
  /** With `pageOnly`, it has no evidence and nothing of other pages. */
  'tab.report'(data: { tabId: number; pageOnly?: boolean }): TabReport;
  /** The cross-check of each page that the tab has shown in its present view, the current one too. */
  'tab.visited'(data: { tabId: number }): { page: PageRecord; results: ControlResult[] }[];
  'tab.documents'(data: { tabId: number }): { catalog?: Catalog; profile?: Profile };
  /** Scrolls to a control and flashes it. False when it is not on the page now. */
  'tab.reveal'(data: { tabId: number; key: string; row?: string }): boolean;
  /** The admin's part of a site's record. */
  'reference.export'(data: { siteId: string }): Entry[];
  'reference.import'(data: { siteId: string; reference: Entry[] }): void;
  'reference.clear'(data: { siteId: string }): void;
  /** All that was seen on a site since the browser started. */
  'record.export'(data: { siteId: string; since?: number }): Entry[];
  'record.clear'(data: { siteId: string }): void;
  /** The little that a program needs to tell whether the tab has come to rest. It waits up to `waitMs` for that. */
  'tab.progress'(data: { tabId: number; waitMs?: number }): TabProgress;

  // From page agents, to the worker.
  /** `fresh` marks a newly loaded document. No answer means that the site is not turned on. */
  /** `opened` is set on a tab's first page. A tab that the user opened empty has had another before. */
  'agent.hello'(data: { url: string; fresh?: boolean; opened?: { by?: number } }): AgentConfig | undefined;
  'agent.page'(data: SightUpdate): void;
  'agent.recognised'(data: { profileId: string }): void;
  'agent.select'(data: { key: string; effect?: Effect }): void;
  'agent.exit'(): void;

  // From the worker, to page agents.
  'page.refresh'(): void;
  /** Another persona in a Preview that goes on. It arrives ahead of the whole configuration. */
  'page.view'(view: View): void;
  /** What brings the worker's record of the frame up to date, unless the revision that it holds is the latest. */
  'page.read'(data: { revision?: string }): SightUpdate | undefined;
  'page.summary'(data: PageSummary): void;
  'page.reveal'(data: { key: string; row?: string }): boolean;
}
