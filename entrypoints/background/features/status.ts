import browser from 'webextension-polyfill';
import { pause } from '@/shared/util/pause';
import { personaLabel } from '@/shared/decision/persona';
import { pageSummary } from '@/shared/messages/page-summary';
import type { TabReport } from '@/shared/messages/tab';
import { askAgent } from '../agents';
import { notifyPanels } from '../panels';
import { publishReport, reportOf } from '../report';
import { getTab, onTabChange, onViewChange } from '../tabs';

const GATHER_MS = 80;

async function showBadge(tabId: number, report?: TabReport): Promise<void> {
  const summary = report?.view && pageSummary(report);
  const role = report?.view ? personaLabel(report.view.persona) : '';
  const findings = summary?.findings.length ?? 0;
  const title = summary
    ? `RoleLens: ${role}, ${summary.checked} of ${summary.controls} controls checked${findings ? `, findings: ${findings}` : ''}`
    : 'RoleLens';
  await Promise.all([
    browser.action.setTitle({ tabId, title }),
    browser.action.setBadgeText({
      tabId,
      text: summary ? `${[...role].slice(0, 2).join('')}${Math.min(summary.checked, 99)}` : '',
    }),
    browser.action.setBadgeBackgroundColor({ tabId, color: findings ? '#b3261e' : '#0b57d0' }),
  ]);
}

async function publish(tabId: number): Promise<void> {
  notifyPanels(tabId);
  const view = (await getTab(tabId))?.view;
  if (!view || view.quiet) return;
  const report = await reportOf(tabId, 'brief');
  await Promise.all([showBadge(tabId, report), askAgent(tabId, 'page.summary', pageSummary(report))]);
  if (report.view) void publishReport(report);
}

/** Keeps the toolbar badge, the banner and the panels in step with each tab. */
export function serveStatus(): void {
  const changedAgain = new Map<number, boolean>();
  onTabChange(async (tabId) => {
    const running = changedAgain.has(tabId);
    changedAgain.set(tabId, true);
    if (running) return;
    while (changedAgain.get(tabId)) {
      await pause(GATHER_MS);
      changedAgain.set(tabId, false);
      await publish(tabId).catch(unlessClosed);
    }
    changedAgain.delete(tabId);
  });
  onViewChange((tabId, view) => view ?? showBadge(tabId).catch(unlessClosed));
}

function unlessClosed(error: unknown): void {
  if (!String(error).includes('No tab with id')) console.error('RoleLens:', error);
}
