import { replayReads } from '../reads';
import { addressOf } from '@/shared/page/address';
import type { ReadEntry, Replay } from '@/shared/record/entries';
import { plural } from '@/shared/report/wording';
import { firstLine } from '@/shared/util/input-error';
import { loadPage } from './load-page';
import { goOnWithout, type Audit, type Observed } from './observe';
import { LostSignIn } from './signed-in';

const AT_A_TIME = 40;

/** A page of the account's that has its tokens at hand: one that fetched data, or else any that it was served. */
function pageWithTokens({ scans, entries }: Observed): string | undefined {
  const fetched = new Set(
    entries.flatMap((entry) => (entry.kind === 'read' && entry.fields.length ? addressOf(entry.pageUrl) : [])),
  );
  const served = scans.flatMap(({ records: [page], status, planned }) =>
    page && status < 400 && !page.signIn ? [{ url: planned.url, address: addressOf(page.url) }] : [],
  );
  return (served.findLast(({ address }) => fetched.has(address)) ?? served.at(-1) ?? scans[0]?.planned)?.url;
}

/** Replays the admin's reads as each tested account, and adds what they brought to its record. Gives the report's notes. */
export async function replayAdminsReads(audit: Audit, everyone: readonly Observed[]): Promise<string[]> {
  const { plan, sessions, reference, progress } = audit;
  const { catalog, profile } = plan.site;
  const notes: string[] = [];
  for (const observed of plan.reference ? everyone : []) {
    const { account, entries } = observed;
    const url = pageWithTokens(observed);
    if (account.isReference || !url) continue;
    const send = (replays: Replay[]): Promise<ReadEntry[]> =>
      sessions.with(account, async (session) => {
        if (!replays[0]?.anonymous)
          progress?.(`${account.label}: replay ${plural(replays.length, 'read')} of the admin's`);
        if (session.driver.address() !== url) await loadPage(session, url);
        const reads: ReadEntry[] = [];
        for (let at = 0; at < replays.length; at += AT_A_TIME) {
          const some = replays.slice(at, at + AT_A_TIME);
          reads.push(...(await session.extension.send('reads.send', { tabId: session.tabId, replays: some })));
        }
        return reads;
      });
    const basis = {
      catalog,
      profile,
      persona: account.persona,
      isVisitor: account.isVisitor,
      isPartial: Boolean(audit.shard),
    };
    try {
      const { reads, left } = await replayReads([...reference.entries(), ...entries], basis, send);
      entries.push(...reads);
      if (left) notes.push(`${plural(left, 'read')} of the admin's were not replayed as ${account.label}: too many.`);
    } catch (error) {
      if (error instanceof LostSignIn) goOnWithout(audit, account, error);
      notes.push(`The admin's reads could not be replayed as ${account.label}: ${firstLine(error)}`);
    }
  }
  return notes;
}
