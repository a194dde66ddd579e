import { accountOf } from '@/shared/account/account';
import type { Exchange } from '@/shared/http/traffic';
import type { Observation } from '@/shared/probe/observations';
import { observeCheck } from '@/shared/probe/observed-checks';
import type { Operation } from '@/shared/record/entries';
import { verifyIdentity } from '../observing/identity';
import { addEntries } from '../record/site-records';
import { tabContext } from '../tabs';

export function operationOf(
  { reason: _reason, ...observation }: Observation,
  about: Pick<Operation, 'account' | 'pageUrl' | 'scope'>,
): Operation {
  return { kind: 'operation', at: Date.now(), ...observation, ...about };
}

/** Reads the page's own check replies. In Preview they are the admin's, and say nothing of the role. */
export async function recordCheckReply(tabId: number, { request, reply, pageUrl, scope }: Exchange): Promise<void> {
  const { state, catalog, profile } = (await tabContext(tabId)) ?? {};
  if (state?.view?.mode !== 'signed-in' || !catalog) return;
  const viewed = { catalog, persona: state.view.persona, checks: profile?.checks, pageUrl };
  if (!observeCheck(request, reply, viewed).observations.length) return;
  // A page asks for its rights before it has settled, which is when its account is otherwise proved.
  const identity = state.identity && !('reason' in state.identity) ? state.identity : await verifyIdentity(tabId);
  if (!identity || 'reason' in identity) return;
  const account = accountOf(state.view, identity);
  const found = observeCheck(request, reply, { ...viewed, user: account.user });
  const about = { account, pageUrl, scope: found.scope ?? scope };
  await addEntries(
    state.siteId,
    found.observations.map((each) => operationOf(each, about)),
  );
}
