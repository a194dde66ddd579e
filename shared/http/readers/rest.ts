import { asideOf, effectOfName, isForeignSearch, writingVerbIn } from '../../language/effect-words';
import { isRecord } from '../../util/json-path';
import { ACTION_PARAMETER, addressActs } from '../acting-address';
import type { Call, CallEffect, RequestLine } from '../types';
import { callOf, effectOfProcedure, isSafeMethod, pathOfRequest } from './call';

type Field = [name: string, value: string];

export const OVERRIDE_HEADERS = ['x-http-method-override', 'x-http-method', 'x-method-override'];
/** An endpoint that serves many actions. At any other, a field called `action` may be the data of a new item. */
const SHARED_ENDPOINT = /(?:rpc|ajax|\/api|gateway|dispatch|\.(?:php|do|as[hp]x|cgi))\/?$/i;
/** A POST to `/lists` or `/filter` may create one, so few single words make a read. */
const SEARCH = /[/:]_?(?:m?search|autocomplete|suggest|lookup|count)\/?$/i;
/** Where pages ask about permissions: AuthZEN, OpenFGA, Cerbos, Kubernetes, Backstage and SpiceDB. */
const PERMISSION_CHECK =
  /\/(?:access\/v1\/evaluations?|stores\/[^/]+\/(?:batch-)?check|api\/check\/resources|selfsubject(?:access|rules)reviews|api\/permission\/authorize|v1\/permissions\/check(?:bulk)?)\/?$/;
/** Where a page reports what its user does. Under an item's id, it may be that item's own log. */
const PAGE_LOG = /(?<!\d)\/log\/?$/i;
const IDENTIFIER = /^[A-Za-z][\w./:-]{0,79}$/;

function fieldsOf(body = '', json: unknown): Field[] {
  if (isRecord(json)) return Object.entries(json).filter((field): field is Field => typeof field[1] === 'string');
  if (!body.startsWith('--')) return json === undefined ? [...new URLSearchParams(body)] : [];
  return [...body.matchAll(/\bname="([^"\r\n]{1,80})"\r\n\r\n(.*)/g)].map(([, name = '', value = '']) => [name, value]);
}

const actionsIn = (fields: Field[]): string[] =>
  fields.filter(([name, value]) => ACTION_PARAMETER.test(name) && IDENTIFIER.test(value)).map(([, value]) => value);

/** Where an app hands out the token for its own pages. A form that makes a token to keep has a name or a scope to send. */
const TOKEN_ENDPOINT = /(?:\/auth\/token|(?<!\/(?:user|me|account|profile|settings|\d+))\/access[-_]?token)\/?$/i;
const RENEWAL_FIELD = /^(?:refresh(?:[-_]?token)?|grant_type|client_id|device[-_]?id)$/i;

/** It asks for a new token, and sends nothing but what proves the sign-in. */
function asksForToken(path: string, fields: Field[], body = ''): boolean {
  if (!fields.length) return /^(?:\{\})?$/.test(body) && TOKEN_ENDPOINT.test(path);
  const isRenewal =
    fields.some(([name]) => /^refresh/i.test(name)) && fields.every(([name]) => RENEWAL_FIELD.test(name));
  return isRenewal && /(?:token|refresh|renew)\/?$/i.test(path);
}

function effectOfPost(path: string, actions: string[], namesItsAction: boolean): CallEffect {
  if (PERMISSION_CHECK.test(path)) return 'read';
  const effects = actions.map(effectOfProcedure);
  if (effects.includes('write')) return 'write';
  const [named] = effects;
  if (named && namesItsAction) return effects.every((each) => each === named) ? named : 'unknown';
  const aside = PAGE_LOG.test(path) ? 'usage' : asideOf(path);
  const last = path.split('/').findLast(Boolean) ?? '';
  if (aside === 'upkeep') return aside;
  if (effectOfName(last) === 'write') return 'write';
  const namesRead =
    SEARCH.test(path) || isForeignSearch(last) || (/[a-z][A-Z]/.test(last) && effectOfName(last) === 'read');
  return namesRead && !actions.length && !writingVerbIn(path.slice(0, path.lastIndexOf(last)))
    ? 'read'
    : (aside ?? 'unknown');
}

/** REST, forms, and endpoints whose action is a parameter. It reads every request that no other reader knows. */
export function restCall(request: RequestLine, json: unknown): Call {
  const method = request.method.toUpperCase();
  const query = [...(URL.parse(request.url)?.searchParams ?? [])];
  const fields = isSafeMethod(method) ? [] : fieldsOf(request.body, json);
  const overrides = [
    ...OVERRIDE_HEADERS.flatMap((name) => request.headers?.[name] ?? []),
    ...[...query, ...fields].flatMap(([name, value]) => (name === '_method' ? value : [])),
  ];
  const meant = (overrides.find((each) => !isSafeMethod(each)) ?? overrides[0])?.toUpperCase();
  const path = pathOfRequest(request);
  const namesItsAction = actionsIn(query).length > 0 || SHARED_ENDPOINT.test(path);
  const actions = actionsIn([...query, ...fields]);

  let effect: CallEffect = 'write';
  if (isSafeMethod(meant ?? method)) effect = addressActs(request.url) ? 'write' : 'read';
  else if ((meant ?? method) === 'POST') effect = effectOfPost(path, actions, namesItsAction);
  if (effect === 'unknown' && asksForToken(path, fields, request.body)) effect = 'upkeep';
  // WordPress sends its autosave with the heartbeat.
  if (effect === 'upkeep' && fields.some(([name]) => /save/i.test(name))) effect = 'write';

  const call = callOf(request, effect, namesItsAction && !isSafeMethod(method) ? actions.slice(0, 1) : []);
  return meant ? { ...call, meaning: { ...call.meaning, meant } } : call;
}
