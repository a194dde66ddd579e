import browser from 'webextension-polyfill';
import { InputError } from '@/shared/util/input-error';
import { closeIncognito, incognitoWindows } from '../asking/close-incognito';
import { syncGuardRules } from '../observing/guard-rules';
import { auditTabs, type AuditTab } from './audit-tab';

/** The side panel stays in sight, unless that would leave the app so narrow that it folds its menus. */
const [PANEL_WIDTH, LEAST_WIDTH] = [420, 1000];

export type Bounds = Pick<browser.Windows.Window, 'left' | 'top' | 'width' | 'height'>;

export const SHARED_SIGN_IN = 'All incognito windows share one sign-in, so an audit needs the only one.';

/** Every account gets the same size, since a narrower page may show other controls. */
export async function boundsOver(tabId: number): Promise<Bounds> {
  const { left, top, width = 0, height } = await browser.windows.get((await browser.tabs.get(tabId)).windowId ?? -1);
  return { left, top, height, width: Math.max(width - PANEL_WIDTH, Math.min(width, LEAST_WIDTH)) };
}

/** Opens an empty incognito window, and gives its tab. */
export async function openAuditWindow(bounds: Bounds, tab: Omit<AuditTab, 'windowId'>): Promise<number> {
  if ((await incognitoWindows()).length) throw new InputError(`${SHARED_SIGN_IN} Close the others.`);
  const created = await browser.windows.create({ url: 'about:blank', incognito: true });
  const [windowId, tabId] = [created.id, created.tabs?.[0]?.id];
  if (windowId === undefined || tabId === undefined)
    throw new InputError('The browser did not open an incognito window.');
  await auditTabs.set(tabId, { ...tab, windowId });
  // A browser that was started with a window size gives it to every new window. It refuses bounds far off the screen.
  await browser.windows.update(windowId, { ...bounds, state: 'normal' }).catch(() => undefined);
  return tabId;
}

/** False where its sign-in lives on, so that the next account would get it. */
export async function closeAuditWindow(tabId: number): Promise<boolean> {
  const tab = await auditTabs.get(tabId);
  const isClean = !tab || (await closeIncognito(tab.windowId, tabId));
  await auditTabs.remove(tabId);
  await syncGuardRules(tabId);
  return isClean;
}

export async function closeAuditWindows(): Promise<void> {
  for (const [tabId] of await auditTabs.entries()) await closeAuditWindow(Number(tabId));
}

export async function showAuditWindow(): Promise<void> {
  for (const [, { windowId }] of await auditTabs.entries())
    await browser.windows.update(windowId, { focused: true }).catch(() => undefined);
}
