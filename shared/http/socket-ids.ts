import { isRecord, tryJson } from '../util/json-path';

/** An Engine.IO message with a Socket.IO event (2) or its answer (3), then a namespace, an id and the data. */
export const SOCKET_IO_PACKET = /^4([23])(\/[^,]*,)?(\d*)(\[.*)$/s;

/** By polling, one body holds several packets. */
export const PACKET_SEPARATOR = '\x1e';

const ID_FIELDS = ['id', 'requestId', 'request_id', 'reqId', 'invocationId', 'ref'];

/** What a message on a socket and its answer have in common. Nothing, where no answer can be told as its own. */
export function exchangeIdOf(message: string, side: 'sent' | 'received'): string | undefined {
  const [, type, namespace = '', id] = SOCKET_IO_PACKET.exec(message) ?? [];
  if (type) return id && (type === '2') === (side === 'sent') ? `io ${namespace}${id}` : undefined;
  const json = message.startsWith('{') ? tryJson(message) : undefined;
  const value = isRecord(json) ? ID_FIELDS.map((name) => json[name]).find((each) => each !== undefined) : undefined;
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}
