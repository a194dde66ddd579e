/** A request that is open for longer is taken for a stream or a long poll. */
const LONGEST_REQUEST_MS = 10_000;

/** What the browser loads for a page. The extension sees its data requests, but not the scripts it is waiting for. */
export interface Traffic {
  /** For how long no request has been open. */
  quietFor(): number;
  /** The page has opened a socket, over which its content may come at any time. */
  hasSocket(): boolean;
  /** The origins that the page's data and frames came from. */
  origins: Set<string>;
  /** The statuses of its data requests. */
  statuses: number[];
  /** How long the server has asked to wait with a 429, if it has since the last call. */
  takeRetryAfter(): number | undefined;
}

const USUAL_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 120_000;

/** `Retry-After` is a number of seconds or a date. */
function waitOf(retryAfter = ''): number {
  const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return ms >= 0 ? Math.min(ms, LONGEST_WAIT_MS) : USUAL_WAIT_MS;
}

export interface Load {
  /** What nobody waits for, such as a picture, has none. */
  kind?: 'page' | 'frame' | 'code' | 'data';
  method: string;
  url: string;
}

/** A driver tells it what the browser reports. `Id` is whatever names a request there. */
export interface TrafficLog<Id> extends Traffic {
  started: (id: Id, load: Load) => void;
  answered: (id: Id, load: Load, reply: { status: number; headers: Record<string, string> }, pageUrl: string) => void;
  ended: (id: Id) => void;
  socketOpened: () => void;
}

export function createTrafficLog<Id>(neverEnds: (id: Id) => boolean = () => false): TrafficLog<Id> {
  let hasSocket = false;
  let endedAt = 0;
  let retryAt: number | undefined;
  const open = new Map<Id, number>();
  // A page that polls is never quiet, so only the first requests to an address count.
  const repeats = new Map<string, number>();
  const origins = new Set<string>();
  const statuses: number[] = [];
  const isAwaited = ([id, at]: [Id, number]): boolean => !neverEnds(id) && Date.now() - at <= LONGEST_REQUEST_MS;

  return {
    origins,
    statuses,
    started(id, { kind, method, url }) {
      if (!kind || !url.startsWith('http')) return;
      if (kind === 'page') {
        open.clear();
        repeats.clear();
        hasSocket = false;
      } else if (kind !== 'code') origins.add(new URL(url).origin);

      const address = `${method} ${url.replace(/\d+/g, '')}`;
      repeats.set(address, (repeats.get(address) ?? 0) + 1);
      if (kind !== 'data' || (repeats.get(address) ?? 0) <= 3) open.set(id, Date.now());
    },
    answered(id, { kind, url }, { status, headers }, pageUrl) {
      if (kind === 'data') statuses.push(status);
      const isOwn = URL.parse(pageUrl)?.origin === new URL(url).origin || kind === 'page' || kind === 'frame';
      if (status === 429 && isOwn) retryAt = Date.now() + waitOf(headers['retry-after']);
      if (headers['content-type']?.includes('event-stream')) open.delete(id);
    },
    ended: (id) => void (open.delete(id) && (endedAt = Date.now())),
    socketOpened: () => void (hasSocket = true),
    hasSocket: () => hasSocket,
    takeRetryAfter() {
      const ms = retryAt && Math.max(retryAt - Date.now(), 0);
      retryAt = undefined;
      return ms;
    },
    quietFor: () => ([...open].some(isAwaited) ? 0 : Date.now() - endedAt),
  };
}
