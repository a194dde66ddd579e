import type { Identity } from '@/shared/account/identity';
import type { View } from '@/shared/account/view';
import type { SignedIn } from '@/shared/http/classify';
import type { Exchange, Traffic } from '@/shared/http/traffic';
import type { Operation, ReadEntry } from '@/shared/record/entries';
import { ownerOfRole, REFERENCE } from '@/shared/record/merge';
import { readsOfTraffic } from '@/shared/record/read-entries';
import { needsProof, operationsOfTraffic, type Filed } from '@/shared/record/traffic-entries';
import { createEmitter } from '@/shared/util/emitter';
import { verifyIdentity } from '../observing/identity';
import { sessionStore } from '../session-store';
import { isSameAccount, tabContext, type TabContext } from '../tabs';
import { fileInTurn } from './filing';
import { currentRedactor } from './secrets';
import { addEntries, siteRecords } from './site-records';
import { accountOfTab } from './tab-account';

/** With nothing to prove a sign-in, a success this recent is taken as a sign of one. */
const RECENT_MS = 120_000;
const MOST_LOADS = 50;

const exchanges = createEmitter<[tabId: number, exchange: Exchange]>();
const lastSuccess = sessionStore<number>('last-success');
const loadsByTab = new Map<number, Filed['loads']>();

/** Hears each request of a tab that has a view, with both bodies, once identity has been checked. */
export const onExchange = exchanges.on;
export const forgetSuccess = lastSuccess.remove;
export const forgetLoads = (tabId: number): void => void loadsByTab.delete(tabId);

async function signedInState(tabId: number, identity: Identity | undefined, fresh: boolean): Promise<SignedIn> {
  if (identity?.status === 'signed-out') return 'no';
  if (identity?.status === 'verified' && fresh) return identity.proof === 'endpoint' ? 'proven' : 'likely';
  return Date.now() - ((await lastSuccess.get(tabId)) ?? 0) < RECENT_MS ? 'likely' : 'unknown';
}

async function read(
  context: TabContext,
  view: View,
  traffic: Traffic[],
  fresh: boolean,
): Promise<Filed & { operations: Operation[]; reads: ReadEntry[] }> {
  const { tabId, identity, since = 0 } = context.state;
  const account = await accountOfTab(context, view);
  const signedIn = view.visitor ? 'visitor' : await signedInState(tabId, identity, fresh);
  const part = await siteRecords.part(context.site.id, account.reference ? REFERENCE : ownerOfRole(account.roles));
  const filed: Filed = {
    loads: new Map([...(loadsByTab.get(tabId) ?? [])].slice(-MOST_LOADS)),
    operation(subject) {
      const entry = part.get(subject);
      return entry?.kind === 'operation' && entry.at >= since ? entry : undefined;
    },
  };
  const observer = { account, identity, signedIn, profile: context.profile, redact: currentRedactor() };
  const exchanged = view.quiet ? traffic.filter((item) => 'reply' in item) : [];
  const reads = readsOfTraffic(exchanged, observer);
  return { ...filed, reads, operations: operationsOfTraffic(traffic, observer, filed) };
}

async function file(tabId: number, traffic: Traffic[]): Promise<void> {
  const context = await tabContext(tabId);
  const view = context?.state.view;
  if (!context || !view || !traffic.length) return;
  const { site, profile } = context;
  const succeeded = traffic.some(
    (item) =>
      'reply' in item &&
      !item.document &&
      item.reply.status >= 200 &&
      item.reply.status < 300 &&
      !item.reply.location &&
      [site.origin, ...site.apiOrigins].includes(new URL(item.request.url).origin),
  );
  if (succeeded) await lastSuccess.update(tabId, (at = 0) => (Date.now() - at < 5000 ? at : Date.now()));

  let { operations, reads, loads } = await read(context, view, traffic, false);
  if (operations.some((operation) => needsProof(operation, profile))) {
    const identity = await verifyIdentity(tabId);
    const now = await tabContext(tabId);
    if (!now || !isSameAccount(now.state.view, view)) return;
    ({ operations, reads, loads } = await read(now, view, traffic, identity !== undefined));
  }
  loadsByTab.set(tabId, loads);
  await addEntries(site.id, [...operations, ...reads]);
  for (const item of traffic) if ('reply' in item && !item.document) await exchanges.emit(tabId, item);
}

export const fileTraffic = (tabId: number, traffic: Traffic[] | Promise<Traffic[]>): Promise<void> =>
  fileInTurn(tabId, async () => file(tabId, await traffic));
