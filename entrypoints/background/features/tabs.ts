import browser from 'webextension-polyfill';
import { hasAccess } from '@/entrypoints/common/site-access';
import { configFor } from '../agent-config';
import { askAgent } from '../agents';
import { addFrame, forgetFrames, framesOf, receiveSight } from '../frames';
import { notifyPanels, tellPanels } from '../panels';
import { progressOf } from '../progress';
import { filePage } from '../record/file-page';
import { caughtUp, checkedPages, reportOf } from '../report';
import { onAgent, onPanel } from '../senders';
import { noteStandIn, profileForUrl, siteAt } from '../site-documents';
import { getSite, updateSite } from '../sites';
import { enterSite, forgetTab, getTab, tabChanged, tabContext } from '../tabs';
import { syncGuardRules } from '../observing/guard-rules';
import { inheritPreview, setView } from '../views';

function serveAgents(): void {
  onAgent('agent.hello', async ({ url, fresh, opened }, from) => {
    const isTop = from.frameId === 0;
    const site = await siteAt(isTop && url.startsWith(`${from.origin}/`) ? url : from.tabUrl);
    if (!site || !(await getSite(from.origin)) || !(await hasAccess(site.origin))) return undefined;
    if (isTop && fresh) await forgetFrames(from.tabId);
    const isNewTab = !(await getTab(from.tabId));
    if (isTop || isNewTab) await enterSite(from.tabId, site);
    if (isTop && isNewTab && fresh && opened) await inheritPreview(from.tabId, opened.by);
    // The rules are off while the tab is on another site.
    if (isTop && fresh && (await getTab(from.tabId))?.view?.mode === 'preview') await syncGuardRules(from.tabId);
    await addFrame(from.tabId, from.frameId);
    const recognised = isTop && !site.profileId && !site.chosen && (await profileForUrl(url));
    if (recognised) void updateSite(site.id, { profileId: recognised.id, chosen: false });
    return configFor(from);
  });
  onAgent('agent.page', async (update, { tabId, frameId, origin }) => {
    receiveSight(tabId, frameId, update);
    if (frameId === 0) void noteStandIn(origin, update);
    await Promise.all([addFrame(tabId, frameId), filePage(tabId)]);
    tabChanged(tabId);
  });
  onAgent('agent.select', ({ key, effect }, { tabId }) => tellPanels({ news: 'select', tabId, key, effect }));
  onAgent('agent.exit', (_, { tabId }) => setView(tabId, undefined));
}

function servePanels(): void {
  onPanel('tab.setView', ({ tabId, view, url }) => setView(tabId, view, url));
  onPanel('tab.report', ({ tabId, pageOnly }) => reportOf(tabId, pageOnly ? 'page' : 'whole'));
  onPanel('tab.progress', ({ tabId, waitMs }) => progressOf(tabId, waitMs));
  onPanel('tab.visited', async ({ tabId }) => {
    const context = await caughtUp(tabId);
    return context ? (await checkedPages(context)).pages.map(({ page, results }) => ({ page, results })) : [];
  });
  onPanel('tab.documents', async ({ tabId }) => {
    const { catalog, profile } = (await tabContext(tabId)) ?? {};
    return { catalog, profile };
  });
  onPanel('tab.reveal', async ({ tabId, ...control }) => {
    for (const frameId of await framesOf(tabId)) {
      if ((await askAgent(tabId, 'page.reveal', control, frameId)).answer) return true;
    }
    return false;
  });
}

export function serveTabs(): void {
  serveAgents();
  servePanels();

  browser.tabs.onRemoved.addListener((tabId) => void forgetTab(tabId).then(() => forgetFrames(tabId)));
  browser.tabs.onUpdated.addListener((tabId, { status }) => {
    if (status) tabChanged(tabId);
  });
  browser.action.onClicked.addListener(({ id, windowId }) => {
    // Opening the panel from this listener, not by the browser's own setting, also grants the tab's address.
    if (windowId !== undefined) void chrome.sidePanel.open({ windowId });
    notifyPanels(id);
  });
}
