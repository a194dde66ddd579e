import type { Catalog } from '@/shared/catalog/schema';
import type { Effect } from '@/shared/decision/types';
import type { PageRecord, PageUpdate } from '@/shared/page/types';
import type { Profile } from '@/shared/profile/schema';
import type { AgentConfig, PageSummary, Reference, Site, SiteChange, TabReport, View } from '@/shared/state/types';
import type { ControlResult } from '@/shared/verdict/types';

/** Every message, with what it carries and what it answers. The other files of this folder add to it. */
export interface Messages {
  // From panels and the command line, to the worker.
  /** The browser must have granted the site already. `url` may be any address on it. */
  'site.turnOn'(data: { url: string } & SiteChange): Site;
  'site.turnOff'(data: { origin: string }): void;
  'site.update'(data: { siteId: string } & SiteChange): Site;
  'site.list'(): Site[];
  /** With no view, exits. */
  'tab.setView'(data: { tabId: number; view?: View }): void;
  'tab.report'(data: { tabId: number }): TabReport;
  /** The cross-check of each page that the tab has shown in its present view, the current one too. */
  'tab.visited'(data: { tabId: number }): { page: PageRecord; results: ControlResult[] }[];
  'tab.documents'(data: { tabId: number }): { catalog?: Catalog; profile?: Profile };
  /** Scrolls to a control and flashes it. False when it is not on the page now. */
  'tab.reveal'(data: { tabId: number; key: string; row?: string }): boolean;
  'reference.export'(data: { siteId: string }): Reference;
  'reference.import'(data: { siteId: string; reference: Reference }): void;
  'reference.clear'(data: { siteId: string }): void;

  // From page agents, to the worker.
  /** `fresh` marks a newly loaded document. No answer means that the site is not turned on. */
  'agent.hello'(data: { url: string; fresh?: boolean }): AgentConfig | undefined;
  'agent.page'(data: PageUpdate): void;
  'agent.recognised'(data: { profileId: string }): void;
  'agent.select'(data: { key: string; effect?: Effect }): void;
  'agent.exit'(): void;

  // From the worker, to page agents.
  'page.refresh'(): void;
  /** Another persona in a Preview that goes on. It arrives ahead of the whole configuration. */
  'page.view'(view: View): void;
  /** What brings the worker's record of the frame up to date, unless the revision that it holds is the latest. */
  'page.read'(data: { revision?: string }): PageUpdate | undefined;
  'page.summary'(data: PageSummary): void;
  'page.reveal'(data: { key: string; row?: string }): boolean;
}

/** What the worker tells every open panel. With no tab, it concerns them all. */
export type PanelNews =
  | { news: 'changed'; tabId?: number; documents?: boolean }
  | { news: 'select'; tabId: number; key: string; effect?: Effect };

export type MessageType = keyof Messages;
export type DataOf<T extends MessageType> = Parameters<Messages[T]>[0];
export type AnswerOf<T extends MessageType> = ReturnType<Messages[T]>;
