import { exchangeIdOf, PACKET_SEPARATOR } from './socket-ids';
import type { Exchange } from './traffic';

/** A server that has not answered by then is taken to give no answer. */
const PATIENCE_MS = 5000;
const MOST_KEPT = 100;

interface Waiting {
  exchange: Exchange;
  keys: string[];
  timer: ReturnType<typeof setTimeout>;
}

/** The id of the Engine.IO connection that a request polls or posts to. */
export function connectionOf(url: string): string | undefined {
  const query = URL.parse(url)?.searchParams;
  return query?.has('EIO') && query.get('transport') === 'polling' ? (query.get('sid') ?? undefined) : undefined;
}

/**
 * By polling, Socket.IO's POST gets only "ok", and the answers to its events come in the reply to some GET, which may
 * end first. This passes the POST on with those answers as its reply, and all else as it is.
 */
export function withPolledAnswers(pass: (exchange: Exchange) => void): { add: typeof pass; isEmpty: () => boolean } {
  const waiting = new Set<Waiting>();
  const answers = new Map<string, string>();

  function finish(entry: Waiting): void {
    const { exchange, keys, timer } = entry;
    clearTimeout(timer);
    waiting.delete(entry);
    const body = keys.flatMap((key) => answers.get(key) ?? []).join(PACKET_SEPARATOR);
    for (const key of keys) answers.delete(key);
    pass({ ...exchange, reply: { ...exchange.reply, headers: {}, body } });
  }

  function add(exchange: Exchange): void {
    const { request, reply } = exchange;
    const connection = reply.status === 200 ? connectionOf(request.url) : undefined;
    if (connection === undefined) return pass(exchange);
    const keyed = (body: string | undefined, side: 'sent' | 'received'): [string, string][] =>
      (body?.split(PACKET_SEPARATOR) ?? []).flatMap((packet) => {
        const id = exchangeIdOf(packet, side);
        return id === undefined ? [] : [[`${connection} ${id}`, packet]];
      });
    const keys = keyed(request.body, 'sent').map(([key]) => key);
    if (keys.length && waiting.size < MOST_KEPT) {
      const entry: Waiting = { exchange, keys, timer: setTimeout(() => finish(entry), PATIENCE_MS) };
      waiting.add(entry);
    } else {
      for (const [key, packet] of keyed(reply.body, 'received')) answers.set(key, packet);
      pass(exchange);
    }
    for (const entry of waiting) if (entry.keys.every((key) => answers.has(key))) finish(entry);
    for (const oldest of answers.keys()) if (answers.size > MOST_KEPT) answers.delete(oldest);
  }

  return { add, isEmpty: () => !waiting.size };
}
