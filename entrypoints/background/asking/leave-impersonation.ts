import browser from 'webextension-polyfill';
import type { View } from '@/shared/account/view';
import type { TabState } from '@/shared/messages/tab';
import { InputError } from '@/shared/util/input-error';
import { refreshAgents } from '../agents';
import { inTurn } from '../in-turn';
import { identityOfTab } from '../observing/identity';
import { notifyPanels } from '../panels';
import { getSite } from '../sites';
import { getTab, listTabs } from '../tabs';
import { setView } from '../views';
import { hasEnded, isUser, leaveByEndpoint } from './impersonate-by-endpoint';
import {
  dropRecord,
  endings,
  endpointOwners,
  headerImpersonations,
  recordOf,
  sharedOriginOf,
  type HeaderImpersonation,
} from './impersonation-state';
import { reload, restedPage } from './reload';
import { removeTabRules } from './rules';

const changing = new Set<string>();

/**
 * Entering and leaving change views themselves, and those changes must not be taken for the user's. A site has one such
 * change at a time, and the next waits for it.
 */
export function whileChanging(origin: string, work: () => Promise<void>): Promise<void> {
  return inTurn(`impersonation ${origin}`, async () => {
    changing.add(origin);
    await work().finally(() => changing.delete(origin));
  });
}

export async function announce(): Promise<void> {
  await refreshAgents();
  notifyPanels();
}

export async function tabsSharing(origin: string): Promise<number[]> {
  const ids = (await listTabs()).map(({ tabId }) => tabId);
  const origins = await Promise.all(ids.map(sharedOriginOf));
  return ids.filter((_, at) => origins[at] === origin);
}

async function endSignedInViews(tabs: number[]): Promise<void> {
  for (const id of tabs) if ((await getTab(id))?.view?.mode === 'signed-in') await setView(id, undefined);
}

async function leaveByHeader(tabId: number, { admin, origin }: HeaderImpersonation): Promise<void> {
  await removeTabRules((id) => id === tabId);
  await headerImpersonations.remove(tabId);
  const tab = await browser.tabs.get(tabId).catch(() => undefined);
  if (!tab?.url?.startsWith(`${origin}/`) || !(await reload(tabId)) || !(await getSite(origin))) return;
  await restedPage(tabId);
  const identity = await identityOfTab(tabId);
  if (!identity || isUser(identity, admin)) return;
  const who = identity.status === 'verified' ? `has you as ${identity.user}` : 'names no user';
  await endings.set(tabId, `The impersonation header is gone, but the server ${who}, not ${admin}. Sign in again.`);
}

/** `origin` is given where the tab has closed or left it. Throws where the server still impersonates. */
export async function leaveImpersonation(tabId: number, origin?: string): Promise<void> {
  const byHeader = await headerImpersonations.get(tabId);
  const shared = origin ?? (await sharedOriginOf(tabId));
  const record = shared && !byHeader ? await recordOf(shared) : undefined;
  if (!byHeader && !record) return;
  const tabs = record ? await tabsSharing(record.origin) : [tabId];
  await endSignedInViews(tabs);
  try {
    if (!record) return byHeader && (await leaveByHeader(tabId, byHeader));
    const owner = (await endpointOwners.get(record.origin))?.tabId;
    const left = await leaveByEndpoint(record, tabs.includes(tabId) ? tabId : tabs[0]);
    if (!left)
      throw new InputError(`The server may still have you as ${record.user}. Reload and try again, or sign out.`);
    // Other tabs may hold unsaved work, so they are not reloaded.
    await Promise.all(tabs.filter((id) => id === tabId || id === owner).map(reload));
  } finally {
    await announce();
  }
}

/** Exit, a closed tab, and a Preview in any tab that shares the sign-in each end an impersonation. */
export async function leaveOnViewChange(tabId: number, view: View | undefined, previous: TabState): Promise<void> {
  const { origin } = new URL(previous.siteId);
  if (view?.mode === 'signed-in' || changing.has(origin)) return;
  const owns = (await headerImpersonations.get(tabId)) ?? (await endpointOwners.get(origin))?.tabId === tabId;
  const shares =
    (view ?? previous.view?.mode === 'signed-in') && (await sharedOriginOf(tabId)) && (await recordOf(origin));
  if ((!owns && !shares) || changing.has(origin)) return;
  // Where the server does not let go, the record stays, and the banner says so.
  await whileChanging(origin, () => leaveImpersonation(tabId, origin)).catch(() => undefined);
}

/** After a page has loaded. The app's own menu, a sign-out or an expiry can each have ended the impersonation. */
export async function recheckImpersonation(tabId: number): Promise<void> {
  const origin = await sharedOriginOf(tabId);
  const record = origin && !changing.has(origin) && (await recordOf(origin));
  const page = record && (await restedPage(tabId));
  if (!record || !page || !(await hasEnded(record, tabId, page))) return;
  await whileChanging(origin, async () => {
    // It may have been left, and another entered, while the server was asked.
    if (JSON.stringify(await recordOf(origin)) !== JSON.stringify(record)) return;
    await Promise.all([dropRecord(origin), endpointOwners.remove(origin)]);
    await endSignedInViews(await tabsSharing(origin));
  });
  await announce();
}

/** A worker that stopped while entering or leaving can have left a tab that impersonates with no view. */
export async function endOrphans(): Promise<void> {
  const viewing = new Set(
    (await listTabs()).filter(({ view }) => view?.mode === 'signed-in').map(({ tabId }) => tabId),
  );
  const owners = [
    ...(await endpointOwners.entries()).map(([origin, { tabId }]) => ({ origin, tabId })),
    ...(await headerImpersonations.entries()).map(([id]) => ({ origin: undefined, tabId: Number(id) })),
  ];
  await removeTabRules((tabId) => !viewing.has(tabId) && !changing.size);
  for (const { tabId, origin } of owners) {
    if (!viewing.has(tabId) && !changing.size) await leaveImpersonation(tabId, origin).catch(() => undefined);
  }
}
