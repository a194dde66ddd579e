import browser from 'webextension-polyfill';
import { hasAccess } from '@/entrypoints/common/site-access';
import { narrowedTo } from '@/shared/account/view';
import type { TabReport, TabState } from '@/shared/messages/tab';
import type { Sight } from '@/shared/page/sight';
import type { PageRecord } from '@/shared/page/types';
import { createEmitter } from '@/shared/util/emitter';
import { coverageOf } from '@/shared/verdict/coverage';
import type { CheckedPage } from '@/shared/verdict/cross-check';
import type { Doubt } from '@/shared/verdict/doubts';
import type { LivePage } from '@/shared/verdict/judge';
import { seenInPreview } from './binding/seen';
import { readSights, sightsOf } from './frames';
import { filePage, seenBy } from './record/file-page';
import { filed } from './record/filing';
import { currentRedactor } from './record/secrets';
import { siteRecords } from './record/site-records';
import { judgeOf } from './record/tab-judge';
import { siteAt } from './site-documents';
import { enterSite, getTab, tabContext, type TabContext } from './tabs';

const reports = createEmitter<[report: TabReport]>();

/** Hears each new report of a tab that has a view, a moment after anything in it changes. */
export const onReport = reports.on;
export const publishReport = reports.emit;

/** Chrome lets no extension script its own pages or the extension stores. */
const RESTRICTED =
  /^(?!https?:)|^https:\/\/(chromewebstore\.google\.com|chrome\.google\.com\/webstore|microsoftedge\.microsoft\.com\/addons)/;

/** The most operations that a report lists. Verdicts rest on all of them. */
const MOST_LISTED = 3000;

function doubtAboutPage(frames: readonly Sight[], { view, identity }: TabState): Doubt | undefined {
  if (!view || (view.mode !== 'signed-in' && !view.narrowed)) return { code: 'not-signed-in' };
  if (frames.find(({ narrowedTo: to }) => to)?.narrowedTo !== narrowedTo(view)) return { code: 'not-narrowed' };
  return identity && 'reason' in identity ? { code: 'wrong-account', problem: identity.reason } : undefined;
}

async function livePage(context: TabContext): Promise<LivePage | undefined> {
  const { state } = context;
  const frames = sightsOf(state.tabId);
  if (!frames.length) return undefined;
  const seen = await seenBy(context, state.view ?? { mode: 'reference', persona: { assignments: [] } });
  return { ...seen, at: Date.now(), frames: frames.map(currentRedactor()), doubt: doubtAboutPage(frames, state) };
}

/** The tab's page as it is now, bound. Its address is the real one, which the record may have only in part. */
export async function readPage(tabId: number): Promise<PageRecord | undefined> {
  const [top] = await readSights(tabId);
  const context = await tabContext(tabId);
  const live = context && (await livePage(context));
  return top && context && live && { ...(await judgeOf(context)).bind(live), url: top.url };
}

/** The verdicts of a tab's view. Its present page comes last, with the findings that belong to no control. */
export async function checkedPages(
  context: TabContext,
  onlyFindings = false,
): Promise<{ pages: CheckedPage[]; current?: CheckedPage }> {
  const live = await livePage(context);
  const { pages, unplaced } = (await judgeOf(context)).judge(live, onlyFindings);
  const last = pages.pop();
  if (last) pages.push({ ...last, results: [...last.results, ...unplaced] });
  return { pages, current: live && pages.at(-1) };
}

async function checkedAlone(context: TabContext): ReturnType<typeof checkedPages> {
  const live = await livePage(context);
  const pages = live ? (await judgeOf(context)).judgeAlone(live) : [];
  return { pages, current: pages[0] };
}

/** Brings the record up to date with what the tab shows. */
export async function caughtUp(tabId: number, waits = true): Promise<TabContext | undefined> {
  await readSights(tabId);
  await filePage(tabId);
  if (waits) await filed(tabId);
  return tabContext(tabId);
}

export async function accessOf(tabId: number): Promise<Pick<TabReport, 'url' | 'access'>> {
  const { url } = await browser.tabs.get(tabId);
  if (!url || RESTRICTED.test(url)) return { url, access: url ? 'restricted' : 'hidden-url' };
  const site = await siteAt(url);
  if (!site || !(await hasAccess(site.origin))) return { url, access: 'off' };
  if (!(await getTab(tabId))) await enterSite(tabId, site);
  return { url, access: 'on' };
}

/**
 * Only a `whole` report lists evidence. A `brief` one, which the banner and the guard use, does not wait for the record.
 * One of the `page`, which an audit asks for after each step, leaves the other pages out.
 */
export async function reportOf(tabId: number, extent: 'whole' | 'brief' | 'page' = 'whole'): Promise<TabReport> {
  const place = await accessOf(tabId);
  const empty = {
    tabId,
    ...place,
    hasReference: false,
    results: [],
    elsewhere: [],
    coverage: coverageOf([]),
    evidence: [],
  };
  const context = place.access === 'on' ? await caughtUp(tabId, extent !== 'brief') : undefined;
  if (!context) return empty;
  const { view, identity, rulesRefused, since = 0 } = context.state;
  const url = sightsOf(tabId)[0]?.url;
  const { pages, current } = await (extent === 'page' ? checkedAlone(context) : checkedPages(context, true));
  const results = current?.results ?? [];
  const listed = new Set(results.map(({ id }) => id));
  const evidence = extent !== 'whole' || !view ? [] : (await judgeOf(context)).evidence.all();
  return {
    ...empty,
    ...{ site: context.site, view, identity, rulesRefused, results },
    page: current && { ...current.page, url: url ?? current.page.url },
    recordedUrl: current?.page.url,
    hasReference: Boolean(current?.reference),
    seen: url ? await seenInPreview(context, url) : undefined,
    elsewhere: pages
      .flatMap((other) => (other === current ? [] : other.results))
      .filter(({ id }) => !listed.has(id) && listed.add(id)),
    coverage: coverageOf(results),
    evidence: evidence.filter(({ at }) => at >= since).slice(-MOST_LISTED),
    storageProblem: siteRecords.problem(),
  };
}
