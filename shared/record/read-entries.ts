import { operationName } from '@/shared/http/calls';
import { classifyReply } from '@/shared/http/classify';
import { isBackground, isRead } from '@/shared/http/match-request';
import { contentOfReply } from '@/shared/http/reply-content';
import type { Exchange } from '@/shared/http/traffic';
import { SOCKET_METHOD } from '@/shared/http/types';
import type { ReadEntry } from './entries';
import { recordedCause, type Observer } from './traffic-entries';

/** What one read brought. A reply that refuses or fails brought nothing. */
export function readEntryOf(
  { request, reply, at, pageUrl, loadOf, cause }: Exchange,
  { account, profile }: Pick<Observer, 'account' | 'profile'>,
): ReadEntry {
  const { method, url, body } = request;
  const { class: kind, why } = classifyReply(request, reply, { rules: profile?.replies });
  return {
    kind: 'read',
    how: 'observed',
    ...{ account, at, pageUrl: loadOf ?? pageUrl },
    request: { method, url, body, status: reply.status, operation: operationName(request) },
    cause: cause && !loadOf ? recordedCause(cause) : undefined,
    fields: kind === 'allowed' || why.code === 'page-status' ? contentOfReply(reply.body) : [],
  };
}

/** The reads among a page's requests, of those that got an answer. */
export function readsOfTraffic(exchanges: readonly Exchange[], observer: Observer): ReadEntry[] {
  const { identity, profile, redact } = observer;
  if (identity && 'reason' in identity) return [];
  return exchanges
    .filter(({ request, reply, document }) => !document && reply.status && request.method !== SOCKET_METHOD)
    .filter(({ request }) => isRead(request, profile) && !isBackground(request, profile))
    .map((exchange) => redact(readEntryOf(exchange, observer)));
}
