import { accountOf } from '@/shared/account/account';
import { isHarmless } from '@/shared/explore/caution';
import type { DataOf } from '@/shared/messages/map';
import { createPatience } from '@/shared/probe/patient-send';
import type { ReadEntry, Replay } from '@/shared/record/entries';
import { readEntryOf } from '@/shared/record/read-entries';
import { tryJson } from '@/shared/util/json-path';
import { InputError } from '@/shared/util/input-error';
import { callAs } from '../asking/call';
import { credentialsOf, openTab } from '../asking/tab-access';
import { verifyIdentity } from '../observing/identity';
import { currentRedactor } from './secrets';

/** The record keeps no header, so these two are worked out again. */
function headersFor({ body }: Replay['request']): Record<string, string> {
  const type = tryJson(body) === undefined ? 'application/x-www-form-urlencoded' : 'application/json';
  return { accept: 'application/json, */*', ...(body && { 'content-type': type }) };
}

/** Sends reads as the role that is signed in in a tab. It gives what each brought, and stores nothing. */
export async function sendReads({ tabId, replays }: DataOf<'reads.send'>): Promise<ReadEntry[]> {
  const tab = await openTab(tabId);
  const { site, profile, state } = tab;
  const identity = await verifyIdentity(tabId);
  if (state.view?.mode !== 'signed-in' || !identity || 'reason' in identity)
    throw new InputError('Sign in as the role first.');
  const account = accountOf(state.view, identity);
  const patiently = createPatience(new AbortController().signal);
  const [asRole, asAnyone] = [patiently(callAs(await credentialsOf(tab), site)), patiently(callAs([], site))];
  const origins = [site.origin, ...site.apiOrigins];

  async function send({ request, pageUrl, anonymous }: Replay): Promise<ReadEntry> {
    const reply = await (anonymous ? asAnyone : asRole)({ ...request, headers: headersFor(request) });
    const read = readEntryOf({ request, reply, pageUrl, at: Date.now() }, { account, profile });
    return currentRedactor()({ ...read, how: 'probed', anonymous });
  }

  const allowed = replays.filter(
    ({ request }) => origins.includes(URL.parse(request.url)?.origin ?? '') && isHarmless(request, profile),
  );
  return Promise.all(allowed.map(send));
}
