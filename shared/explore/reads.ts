import type { Basis } from '../evidence/record-pages';
import { REDACTED } from '../http/redact';
import { endpointKey } from '../http/same-request';
import type { Entry, ReadEntry, Replay } from '../record/entries';
import { readKey } from '../record/merge';
import { judgeRecord } from '../verdict/judge';
import { isHarmless } from './caution';

const MOST_OF_AN_ENDPOINT = 4;
const MOST_READS = 400;

/** The record has it as it was sent: no secret was taken out of it, and its body was not cut. */
const isWhole = ({ url, body = '' }: Replay['request']): boolean =>
  !(url + body).includes(REDACTED) && !body.endsWith('…');

function sendable(reads: readonly Pick<ReadEntry, 'request' | 'pageUrl'>[], { profile }: Basis): Replay[] {
  const counts = new Map<string, number>();
  const replays: Replay[] = [];
  for (const { request: sent, pageUrl } of new Map(reads.map((read) => [readKey(read.request), read])).values()) {
    const request = { method: sent.method, url: sent.url, body: sent.body };
    const count = counts.get(endpointKey(sent)) ?? 0;
    if (count >= MOST_OF_AN_ENDPOINT || !isWhole(request) || !isHarmless(request, profile)) continue;
    counts.set(endpointKey(sent), count + 1);
    replays.push({ request, pageUrl });
  }
  return replays;
}

/** The admin's reads that brought content, and that the role's own pages did not make. */
export function readsToReplay(entries: readonly Entry[], basis: Basis): Replay[] {
  const reads = entries.filter((entry) => entry.kind === 'read');
  const made = new Set(reads.flatMap(({ account, request }) => (account.reference ? [] : readKey(request))));
  const due = reads.filter(
    ({ account, request, fields }) => account.reference && fields.length > 0 && !made.has(readKey(request)),
  );
  return sendable(due, basis);
}

/** The reads on which a verdict would rest. Sent with no sign-in, they show whether their data is public. */
export function readsToAskAsAnyone(entries: readonly Entry[], basis: Basis): Replay[] {
  const evidence = judgeRecord(entries, basis).pages.flatMap(({ results }) => results.flatMap((each) => each.evidence));
  return asAnyone(
    evidence.filter(({ withheld }) => withheld),
    basis,
  );
}

const asAnyone = (reads: Parameters<typeof sendable>[0], basis: Basis): Replay[] =>
  sendable(reads, basis).map((replay) => ({ ...replay, anonymous: true }));

/** All that a verdict could rest on once other pages are known: the admin's pages and reads that the role is served. */
function allServed(entries: readonly Entry[], basis: Basis): Replay[] {
  const served = entries
    .filter((entry) => entry.kind === 'read' || entry.kind === 'operation')
    .filter((entry) => (entry.kind === 'read' ? entry.fields.length : entry.pageLoad && entry.request.status < 300));
  const admins = new Set(served.flatMap(({ account, request }) => (account.reference ? readKey(request) : [])));
  return asAnyone(
    served.filter(({ account, request }) => !account.reference && admins.has(readKey(request))),
    basis,
  );
}

interface Replaying extends Basis {
  isVisitor?: boolean;
  /** The entries are one shard's, and the verdicts are drawn later. */
  isPartial?: boolean;
}

/**
 * Replays the admin's reads as one role. `entries` are the admin's and that role's, and `send` passes its reads to
 * `reads.send`. It gives what to add to the role's record, and how many reads were left out for being too many.
 */
export async function replayReads(
  entries: readonly Entry[],
  basis: Replaying,
  send: (replays: Replay[]) => Promise<ReadEntry[]>,
): Promise<{ reads: ReadEntry[]; left: number }> {
  const sendSome = async (replays: Replay[]): Promise<ReadEntry[]> =>
    replays.length ? send(replays.slice(0, MOST_READS)) : [];
  const due = readsToReplay(entries, basis);
  const own = await sendSome(due);
  const choose = basis.isPartial ? allServed : readsToAskAsAnyone;
  const anyones = await sendSome(basis.isVisitor ? [] : choose([...entries, ...own], basis));
  return { reads: [...own, ...anyones], left: Math.max(due.length - MOST_READS, 0) };
}
