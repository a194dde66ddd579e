import { create } from 'zustand';
import { JOB_TITLES } from '@/components/panel/job-titles';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { View } from '@/shared/account/view';
import type { Catalog } from '@/shared/catalog/schema';
import { assignmentByName } from '@/shared/decision/quick-assignment';
import type { Persona } from '@/shared/decision/types';
import type { TabReport } from '@/shared/messages/tab';
import type { Profile } from '@/shared/profile/schema';
import { messageOf } from '@/shared/util/input-error';
import type { ControlResult } from '@/shared/verdict/types';

export type Surface = 'side' | 'devtools';

/** Mirrors the worker's state of one tab, and holds what only the panel knows. */
export interface PanelState {
  surface: Surface;
  tabId?: number;
  report?: TabReport;
  /** The site's, with its custom roles. */
  catalog?: Catalog;
  profile?: Profile;
  /** Goes up whenever the worker has news of this tab. A view that loads data of its own depends on it. */
  news: number;
  /** Goes up whenever catalogs, profiles or sites change. */
  libraryNews: number;
  error?: string;
  /** None until the user has chosen a view. */
  viewId?: string;
  /** The user has asked for the tools behind the three jobs. */
  wantsTools: boolean;
  selectedId?: string;
  /** The mode that the next role is viewed in. */
  mode: 'preview' | 'signed-in';

  refresh: (documents?: boolean) => Promise<void>;
  /** Runs work whose failure shows at the top of the panel. */
  attempt: (work: () => Promise<unknown>) => Promise<void>;
  setView: (view: View | undefined) => Promise<void>;
  updateView: (change: Partial<View>) => Promise<void>;
  /** Views the tab as this persona, in the present mode. */
  setPersona: (persona: Persona) => Promise<void>;
  /** Views the tab as one role, held where the page is. */
  pickRole: (name: string) => Promise<void>;
  select: (resultId: string | undefined) => void;
  showView: (viewId: string) => void;
  showTools: (wantsTools: boolean) => void;
}

export const isJob = (viewId: string | undefined): boolean => viewId === undefined || viewId in JOB_TITLES;

// Whoever uses the tools does so every day, so the choice outlasts the panel.
const TOOLS = 'rolelens.tools';
const SCOPE_WAIT_MS = 3000;

let latestRefresh = 0;
/** The views that were chosen and that the worker has yet to confirm. It gets them one at a time. */
const sending = { count: 0, last: Promise.resolve() };
let documentsFor: string | undefined;

export const usePanel = create<PanelState>((set, get) => ({
  surface: 'side',
  news: 0,
  libraryNews: 0,
  mode: 'preview',
  wantsTools: localStorage.getItem(TOOLS) === 'true',

  async refresh(documents) {
    const { tabId } = get();
    if (documents) documentsFor = undefined;
    // A report from now could still have the view before. One is read when the worker has answered.
    if (tabId === undefined || sending.count) return;
    const turn = ++latestRefresh;
    const report = await sendMessage('tab.report', { tabId });
    const site = JSON.stringify([tabId, report.site]);
    const fresh = site === documentsFor ? undefined : report.site ? await sendMessage('tab.documents', { tabId }) : {};
    if (turn !== latestRefresh) return;
    documentsFor = site;
    // Once a view has ended, the tab may be the admin's again, and only Preview guards it.
    const mode = report.view?.mode ?? (get().report?.view || get().report?.tabId !== tabId ? 'preview' : undefined);
    set((state) => ({
      report,
      news: state.news + 1,
      ...(fresh && { catalog: fresh.catalog, profile: fresh.profile }),
      ...(mode && mode !== 'reference' && { mode }),
    }));
  },

  async attempt(work) {
    set({ error: undefined });
    try {
      await work();
    } catch (error) {
      set({ error: messageOf(error) });
    }
  },

  async setView(view) {
    const { tabId, report, attempt, refresh } = get();
    if (tabId === undefined) return;
    // A checkbox must follow its click at once. The worker's answer then confirms or corrects it.
    latestRefresh++;
    if (report) set({ report: { ...report, view }, ...(!view && { mode: 'preview' }) });
    sending.count++;
    const sent = sending.last.then(() => sendMessage('tab.setView', { tabId, view })).finally(() => sending.count--);
    sending.last = sent.catch(() => undefined);
    await attempt(() => sent.finally(refresh));
  },

  async updateView(change) {
    const view = get().report?.view;
    if (view) await get().setView({ ...view, ...change });
  },

  setPersona: (persona) => get().setView({ ...get().report?.view, compareWith: undefined, mode: get().mode, persona }),

  async pickRole(name) {
    const { tabId, catalog, report } = get();
    // A page that is still loading has yet to show its scope.
    if (tabId !== undefined && catalog?.levels && !report?.page?.scope && !report?.page?.settled) {
      await get().attempt(() => sendMessage('network.settle', { tabId, timeoutMs: SCOPE_WAIT_MS }));
      const now = await sendMessage('tab.report', { tabId });
      if (get().tabId !== tabId) return;
      set({ report: now });
    }
    const { view, page } = get().report ?? {};
    await get().setPersona({ user: view?.persona.user, assignments: [assignmentByName(catalog, name, page?.scope)] });
  },

  select: (selectedId) => set({ selectedId }),
  showView: (viewId) => set({ viewId }),
  showTools(wantsTools) {
    localStorage.setItem(TOOLS, String(wantsTools));
    set(({ viewId }) => ({ wantsTools, viewId: wantsTools || isJob(viewId) ? viewId : undefined }));
  },
}));

/** Whether modes, narrowing and the other views are in sight. DevTools always has them. */
export const showsTools = ({ surface, wantsTools, viewId }: PanelState): boolean =>
  surface === 'devtools' || wantsTools || !isJob(viewId);

export function selectedResult({ report, selectedId }: PanelState): ControlResult | undefined {
  const isSelected = ({ id }: ControlResult): boolean => id === selectedId;
  return report?.results.find(isSelected) ?? report?.elsewhere.find(isSelected);
}

/** A key for parts whose dialogs, fields and messages mean nothing in another tab or site, or once access changes. */
export function placeKey({ report }: PanelState): string {
  const origin = report?.url && URL.canParse(report.url) ? new URL(report.url).origin : '';
  return [report?.tabId, report?.site?.id ?? origin, report?.access].join(' ');
}
