import { capabilityId, indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { classifyReply, type SignedIn } from '@/shared/http/classify';
import { classed } from '@/shared/http/reasons';
import type { Classed, Reply } from '@/shared/http/types';
import type { Check, Probe, RequestTemplate } from '@/shared/profile/asking-schema';
import type { Profile } from '@/shared/profile/schema';
import { InputError } from '@/shared/util/input-error';
import { readTokenClaims } from './adapters/token';
import { answersOf } from './answers';
import { loadRoles, type Caller } from './directory';
import { answersByRoles, driftOf, unlistedRoles, type Drift } from './drift';
import { indexNames, type Form, type Names } from './names';
import { observationsOf, requestRecord, type Observation, type Subject } from './observations';
import { readCheck } from './read-exchange';
import type { Outgoing, Send } from './reading';
import { serverCatalogOf } from './server-catalog';
import { buildRequest, usesValue, type Values } from './template';

export interface CheckJob extends Subject, Omit<Caller, 'send'> {
  profile: Profile;
  /** The catalog without the site's custom roles. */
  documented: Catalog;
  asAdmin?: Send;
  role?: { send: Send; tokens: string[]; signedIn: () => Promise<SignedIn> };
}

export interface StepResult {
  observations: Observation[];
  drift?: Drift;
}

/** One request or list. A step that cannot be taken throws an `InputError`, and the others go on. */
export interface Step {
  by: 'admin' | 'role';
  run: () => Promise<StepResult>;
}

export const NEEDS_ACCOUNT = 'Some checks must be sent as the role. Save an account that has it.';

function adminOf({ asAdmin }: CheckJob): Send {
  if (!asAdmin)
    throw new InputError("Some checks must be sent as the admin. Run them from the admin's own tab, in Preview.");
  return asAdmin;
}

function roleOf({ role }: CheckJob): NonNullable<CheckJob['role']> {
  if (!role) throw new InputError(NEEDS_ACCOUNT);
  return role;
}

function build(job: CheckJob, template: RequestTemplate, more?: Values): Outgoing {
  // Without its scope the request would ask about the top, and the answer would be filed under this scope.
  if (job.scopeUnknown && usesValue(template, 'scope', 'scopeId')) {
    throw new InputError(
      'This page is in no known folder or workspace, so nothing was asked about one. Open one and check again.',
    );
  }
  if (job.scope && !job.values.scopeId && usesValue(template, 'scopeId')) {
    throw new InputError(`The server's id of ${job.scope} is not known, so nothing was asked about it.`);
  }
  return buildRequest(template, { ...job.values, ...more }, job.site);
}

async function askRoles(job: CheckJob, listings: Parameters<typeof loadRoles>[1]): Promise<StepResult> {
  const server = serverCatalogOf(job.documented, await loadRoles({ ...job, send: adminOf(job) }, listings));
  const answers = unlistedRoles(server, job).length ? new Map() : answersByRoles(server, job);
  const request = requestRecord(build(job, (listings.at(-1) as (typeof listings)[0]).request), { status: 200 });
  const source = server.tellsGrants ? 'role-definition' : 'role-containment';
  return {
    observations: observationsOf(answers, job, { how: 'asked', request, source }),
    drift: driftOf(job.documented, server),
  };
}

async function askCheck(
  job: CheckJob,
  check: Check,
  template: RequestTemplate,
  names: Names,
  form?: Form,
): Promise<StepResult> {
  const send = usesValue(template, 'user', 'roles') ? adminOf(job) : roleOf(job).send;
  // A template with both takes a whole name, such as `posts.read`, in its two parts.
  const question =
    form && (usesValue(template, 'resource') ? { action: form.action, resource: form.resource } : form.written);
  const request = build(job, template, { ...question });
  const reply = await send(request);
  const reading = readCheck(check, request, reply, question);
  const path = new URL(request.url).pathname;
  if (!reading) {
    const { class: kind, reason } = classifyReply(request, reply, { rules: job.profile.replies });
    const why = kind === 'allowed' ? `Its reply is not of the format "${check.format}".` : reason;
    throw new InputError(`The check at ${path} gave no answer. ${why}`);
  }
  const answers = answersOf(reading, names, check);
  if (form) for (const capability of answers.keys()) if (capability !== form.capability) answers.delete(capability);
  if (!answers.size && !form && reading.statements.length) {
    throw new InputError(
      `The check at ${path} names nothing that ${job.catalog.name} has. Give its questions in the profile.`,
    );
  }
  const about = { how: 'asked', request: requestRecord(request, reply), source: 'endpoint' } as const;
  return { observations: observationsOf(answers, job, about) };
}

async function askToken(job: CheckJob, check: Check, names: Names): Promise<StepResult> {
  const reading = roleOf(job).tokens.flatMap((token) => readTokenClaims(token, check) ?? [])[0];
  if (!reading) throw new InputError("The account's token has no claim that lists permissions.");
  const request = { method: 'TOKEN', url: job.site.origin, status: 0 };
  const about = { how: 'asked', request, source: 'token' } as const;
  return Promise.resolve({ observations: observationsOf(answersOf(reading, names, check), job, about) });
}

function stepsOfCheck(job: CheckJob, check: Check): Step[] {
  const names = indexNames(job.catalog.capabilities, check);
  const { request } = check;
  if (!request) return [{ by: 'role', run: () => askToken(job, check, names) }];
  if (!check.safe) return [];
  const by = usesValue(request, 'user', 'roles') ? 'admin' : 'role';
  const firstForms = [...new Map(names.forms.toReversed().map((form) => [form.capability, form])).values()].reverse();
  const forms = usesValue(request, 'action', 'resource') ? firstForms : [undefined];
  return forms.map((form) => ({ by, run: () => askCheck(job, check, request, names, form) }));
}

/** A refusal counts only where the admin's same request succeeds, which also settles a 404 or a redirect. */
async function classProbe(job: CheckJob, request: Outgoing, reply: Reply): Promise<Classed> {
  const rules = job.profile.replies;
  const own = classifyReply(request, reply, {
    rules,
    signedIn: reply.status === 200 ? 'likely' : await roleOf(job).signedIn(),
  });
  if (!job.asAdmin || (own.class !== 'refused' && !own.suspect)) return own;
  const adminReply = await job.asAdmin(request);
  if (classifyReply(request, adminReply, { rules }).class !== 'allowed')
    return classed('inconclusive', { code: 'admin-too', status: adminReply.status });
  return own.suspect ? classed('refused', { code: 'admin-succeeds', status: reply.status }) : own;
}

async function sendProbe(job: CheckJob, probe: Probe): Promise<StepResult> {
  const capability = indexCatalog(job.catalog).capability(probe.capability);
  if (!capability) throw new InputError(`A probe needs "${probe.capability}", which ${job.catalog.name} lacks.`);
  const request = build(job, probe.request);
  const reply = await roleOf(job).send(request);
  const outcome = await classProbe(job, request, reply);
  const about = {
    how: 'probed',
    capability: capabilityId(capability),
    request: requestRecord(request, reply),
  } as const;
  return { observations: [{ ...about, ...outcome }] };
}

/** All that the profile declares safe to ask. */
export function stepsOf(job: CheckJob): Step[] {
  const { directory, checks = [], probes = [] } = job.profile;
  const listings = directory?.roles;
  return [
    ...(listings ? [{ by: 'admin', run: () => askRoles(job, listings) } as const] : []),
    ...checks.flatMap((check) => stepsOfCheck(job, check)),
    ...probes.map((probe): Step => ({ by: 'role', run: () => sendProbe(job, probe) })),
  ];
}
