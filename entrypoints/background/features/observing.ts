import { pause } from '@/shared/util/pause';
import { askAgent } from '../agents';
import { framesOf, sightsOf } from '../frames';
import { confirmIdentity, forgetAdmin, isVerifying, verifyIdentity } from '../observing/identity';
import { watchNavigations } from '../observing/navigations';
import { fileTraffic, forgetSuccess } from '../record/file-traffic';
import { filed, isFiling } from '../record/filing';
import { onAgent, onPanel } from '../senders';
import { getTab, isSameAccount, onViewChange } from '../tabs';

const SETTLE_MS = 20_000;
const LOOK_MS = 75;
/** One reply often leads to the next request, so a single quiet moment is not enough. */
const QUIET_LOOKS = 4;

async function isQuiet(tabId: number): Promise<boolean> {
  const frames = await Promise.all((await framesOf(tabId)).map((id) => askAgent(tabId, 'page.isQuiet', undefined, id)));
  return frames.every(({ reached, answer }) => !reached || answer) && !isFiling(tabId) && !isVerifying(tabId);
}

async function settle(tabId: number, timeoutMs: number, needed: number): Promise<boolean> {
  const deadline = Date.now() + timeoutMs;
  let looks = 0;
  for (;;) {
    looks = (await isQuiet(tabId)) ? looks + 1 : 0;
    if (looks === needed || Date.now() >= deadline) break;
    await (isFiling(tabId) ? filed(tabId) : pause(LOOK_MS));
  }
  // A page that has just settled was proved when it was filed.
  const state = await getTab(tabId);
  if (state?.view && (needed > 1 || !state.identity)) await verifyIdentity(tabId);
  return looks === needed;
}

export function serveObserving(): void {
  watchNavigations();
  onAgent('agent.traffic', (traffic, { tabId }) => fileTraffic(tabId, traffic));
  onAgent('agent.verify', (_, { tabId }) => void verifyIdentity(tabId));
  onPanel('identity.verify', ({ tabId }) => verifyIdentity(tabId));
  onPanel('identity.confirm', ({ tabId }) => confirmIdentity(tabId));
  onPanel('network.settle', ({ tabId, timeoutMs = SETTLE_MS, once }) =>
    settle(tabId, timeoutMs, once ? 1 : QUIET_LOOKS),
  );
  onViewChange(async (tabId, view, previous) => {
    if (view?.mode !== previous.view?.mode) await forgetAdmin(tabId);
    if (!view) await forgetSuccess(tabId);
    // The page is filed after its account is proved. One that is still loading is proved when it settles.
    else if (!isSameAccount(view, previous.view) && !sightsOf(tabId)[0]?.settled) void verifyIdentity(tabId);
  });
}
