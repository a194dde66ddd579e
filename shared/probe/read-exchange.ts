import type { Reply, RequestLine } from '@/shared/http/types';
import type { Check } from '@/shared/profile/asking-schema';
import { tryJson } from '@/shared/util/json-path';
import { matchUrl } from '@/shared/util/pattern';
import { readAuthzen } from './adapters/authzen';
import { readCasl } from './adapters/casl';
import { readKubernetes } from './adapters/kubernetes';
import { readList } from './adapters/list';
import { readMap } from './adapters/map';
import { readOrchestrator } from './adapters/orchestrator';
import { readToken } from './adapters/token';
import { readUma } from './adapters/uma';
import { readYesNo } from './adapters/yes-no';
import type { Adapter, CheckExchange, Question, Reading } from './reading';

const ADAPTERS: Record<Check['format'], Adapter> = {
  orchestrator: readOrchestrator,
  uma: (exchange, check) => readUma(exchange, check) ?? readToken(exchange),
  token: readToken,
  authzen: readAuthzen,
  kubernetes: readKubernetes,
  casl: readCasl,
  list: readList,
  map: readMap,
  boolean: readYesNo,
};

const KNOWN_SHAPES = [readOrchestrator, readUma, readToken, readAuthzen, readKubernetes, readCasl];

const tuple = { action: 'tuple_key.relation', resource: 'tuple_key.object', subject: 'tuple_key.user' };

/** Check APIs with a fixed address, described as a profile would. */
const KNOWN_CHECKS: Check[] = [
  { format: 'boolean', request: { method: 'POST', url: '/**stores/*/check' }, path: 'allowed', asked: tuple },
  {
    format: 'boolean',
    request: { method: 'POST', url: '/**stores/*/batch-check' },
    path: 'result',
    item: 'allowed',
    asked: { items: 'checks', id: 'correlation_id', ...tuple },
  },
  {
    format: 'map',
    request: { method: 'POST', url: '/**api/check/resources' },
    path: 'results',
    item: 'actions',
    resource: 'resource.kind',
    resourceId: 'resource.id',
    yes: ['EFFECT_ALLOW'],
    no: ['EFFECT_DENY'],
    asked: { subject: 'principal.id' },
  },
];

function parsed(request: RequestLine, reply: Reply, question?: Question): CheckExchange {
  const json = tryJson(request.body);
  const form = json === undefined && request.body ? new URLSearchParams(request.body) : undefined;
  return { url: request.url, status: reply.status, request: json, form, reply: tryJson(reply.body), question };
}

/** A template can put its question inside a longer name, such as `{scope}/{resource}`, which the answer then bears. */
function echoes({ action, resource }: Question, { question, request, form }: CheckExchange): boolean {
  if (!resource || !question?.resource || action !== question.action) return false;
  return resource.includes(question.resource) && JSON.stringify(request ?? [...(form ?? [])]).includes(resource);
}

/** Reads the reply to a check that RoleLens sent. */
export function readCheck(check: Check, request: RequestLine, reply: Reply, question?: Question): Reading | undefined {
  const exchange = parsed(request, reply, question);
  const reading = ADAPTERS[check.format](exchange, check);
  const statements = reading?.statements.map((each) => (echoes(each, exchange) ? { ...each, ...question } : each));
  return reading && statements && { ...reading, statements };
}

function readIfMatching(check: Check, request: RequestLine, reply: Reply): Reading | undefined {
  const { method = 'GET', url } = check.request ?? {};
  const captures =
    url &&
    method.toUpperCase() === request.method &&
    matchUrl(url.replace('{api}', '').replace(/^\{(?:base|issuer)\}/, '**'), request.url);
  if (!captures) return undefined;
  const { action, resource, user, roles, scope } = captures;
  // The page asks about some roles, which need not be those of whoever is signed in.
  if (roles) return undefined;
  const reading = readCheck(check, request, reply, action ? { action, resource } : undefined);
  return reading && { ...reading, subjects: user ? [user] : reading.subjects, scope: reading.scope ?? scope };
}

/** Reads one of the page's own requests, if it is a check. `check` is the profile's entry for it, if it has one. */
export function readObserved(
  request: RequestLine,
  reply: Reply,
  checks: readonly Check[] = [],
): { reading: Reading; check?: Check } | undefined {
  for (const check of [...checks, ...KNOWN_CHECKS]) {
    const reading = readIfMatching(check, request, reply);
    if (reading) return { reading, check: checks.includes(check) ? check : undefined };
  }
  const exchange = parsed(request, reply);
  for (const adapter of KNOWN_SHAPES) {
    const reading = adapter(exchange);
    if (reading) return { reading };
  }
  return undefined;
}
