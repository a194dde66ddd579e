import { isRecord, textsAt, tryJson, valueAt } from '../../util/json-path';
import { readBody } from '../reply-body';
import { exchangeIdOf, PACKET_SEPARATOR, SOCKET_IO_PACKET } from '../socket-ids';
import { SOCKET_METHOD, type Call, type CallEffect, type Reader, type Reply, type RequestLine } from '../types';
import { callOf, effectOfProcedure, jsonReply, listIn } from './call';
import { graphqlCall, graphqlReply } from './graphql';
import { trpcReply } from './trpc';

const NAME_FIELDS = ['method', 'action', 'op', 'cmd', 'command', 'target', 'event', 'type', 'msg'];
/** What opens, keeps and closes a connection or a subscription, in the common protocols. */
const PROTOCOL =
  /^(?:auth(?:enticate)?|connect(?:ion_init)?|hello|ping|pong|heartbeat|(?:un)?sub(?:scribe)?(?:_\w+)?|subscription(?:\.stop)?|complete|phx_(?:join|leave))$/i;

const effectOfEvent = (name: string): CallEffect => (PROTOCOL.test(name) ? 'upkeep' : effectOfProcedure(name));

function namedCall(request: RequestLine, names: string[]): Call {
  const effects = names.map(effectOfEvent);
  return callOf(request, effects.includes('write') ? 'write' : (effects[0] ?? 'unknown'), names.slice(0, 1));
}

/** An answer counts as a success only where it says so, or brings a result. */
function answerOf(answer: unknown): Reply | undefined {
  const reply = jsonReply(answer);
  if (!isRecord(answer)) return answer === true || answer === 'ok' ? reply : undefined;
  const error = answer.error ?? (answer.type === 'error' ? answer : undefined);
  if (error) return jsonReply({ error });
  const says =
    answer.success === true || answer.ok === true || /^(?:ok|success|2\d\d)$/.test(textsAt(answer, 'status')[0] ?? '');
  return says || 'result' in answer || 'data' in answer || readBody(reply.body).failed ? reply : undefined;
}

function packetCall(request: RequestLine, packet: string): Call {
  const alone = { ...request, body: packet };
  const [, type, , , data] = SOCKET_IO_PACKET.exec(packet) ?? [];
  // Engine.IO's own packets, and joining or leaving a namespace.
  if (/^(?:[12356](?:probe)?$|4[01])/.test(packet)) return callOf(alone, 'upkeep');
  return namedCall(alone, type === '2' ? textsAt(tryJson(data), '0').slice(0, 1) : []);
}

function packetReply(packet = ''): Reply | undefined {
  // Many servers answer as Node's callbacks do, with any error first.
  const [first, second] = listIn(tryJson(SOCKET_IO_PACKET.exec(packet)?.[4]));
  if (first === null) return jsonReply(second ?? {});
  return answerOf(first) ?? (typeof first === 'string' ? jsonReply({ error: first }) : undefined);
}

/** Over a socket, or by polling, where a POST holds several packets and their answers come in a later GET. */
export const SOCKET_IO: Reader = {
  calls(request) {
    if (request.method === 'GET' || !/[?&]EIO=\d/.test(request.url)) return undefined;
    const bare = { ...request, url: request.url.replace(/\?.*/, '') };
    return (request.body ?? '').split(PACKET_SEPARATOR).map((packet) => packetCall(bare, packet));
  },
  replies({ body }, calls) {
    const answers = new Map(body.split(PACKET_SEPARATOR).map((packet) => [exchangeIdOf(packet, 'received'), packet]));
    answers.delete(undefined);
    return calls.map((call) => packetReply(answers.get(exchangeIdOf(call.body ?? '', 'sent'))));
  },
};

const trpcPathOf = (sent: unknown): string | undefined => textsAt(sent, 'params.path')[0];

function messageCall(request: RequestLine, sent: unknown): Call {
  // Phoenix sends a list, whose fourth item is the event.
  if (Array.isArray(sent)) return namedCall(request, sent.length === 5 ? textsAt(sent, '3').slice(0, 1) : []);
  if (!isRecord(sent)) return namedCall(request, PROTOCOL.test(request.body ?? '') ? [request.body ?? ''] : []);
  if (valueAt(sent, 'payload.query') ?? valueAt(sent, 'payload.extensions'))
    return graphqlCall(request, sent.payload) ?? callOf(request, 'unknown');
  const path = trpcPathOf(sent);
  if (path && (sent.method === 'query' || sent.method === 'mutation'))
    return callOf(request, sent.method === 'query' ? 'read' : 'write', [path]);
  const names = NAME_FIELDS.map((field) => sent[field]).filter((name) => typeof name === 'string');
  const keys = Object.keys(sent);
  return namedCall(request, names.length || keys.length > 1 ? names : keys);
}

export const SOCKET: Reader = {
  calls: (request, json) => (request.method === SOCKET_METHOD ? [messageCall(request, json)] : undefined),
  replies({ body }, [call]) {
    const [sent, answer] = [tryJson(call?.body), tryJson(body)];
    const payload = valueAt(answer, 'payload');
    if (call && valueAt(sent, 'payload.query'))
      return [graphqlReply(Array.isArray(payload) ? { errors: payload } : payload, call)];
    return [trpcPathOf(sent) ? trpcReply(answer) : answerOf(answer)];
  },
};
