import type { Request, RequestHandler } from 'express';
import { callerOf, reply, type Gate } from '../kit/gate';
import { bodyOf, plainFields, type Fields, type Records, type Row } from '../kit/records';
import { atLeast, mayDelete, mayEdit, mayRun, type Member } from './access';
import type { FleroData } from './data';

type Resolver = { allows: (member: Member, row?: Row) => boolean } & (
  | { resolve: (variables: Fields, user: string) => unknown }
  | { of: Records; change: (row: Row, variables: Fields) => unknown }
);

const queryOf = (request: Request): string => String(bodyOf(request).query ?? '');

export const isMutation = (request: Request): boolean => /^\s*mutation\b/.test(queryOf(request));

/** The site's documents each select one top-level field, so that is all that is parsed. */
const fieldOf = (request: Request): string => /\{\s*(\w+)/.exec(queryOf(request))?.[1] ?? '';

export function graphqlError(request: Request, code: string, message: string): object {
  const field = fieldOf(request);
  return { errors: [{ message, path: [field], extensions: { code } }], data: { [field]: null } };
}

function resolvers({ workflows, executions, approvals }: FleroData): Map<string, Resolver> {
  const viewer = (member: Member): boolean => atLeast(member, 'Viewer');
  const editor = (member: Member): boolean => atLeast(member, 'Editor');
  const execute = ({ name = '' }: Row): Row => executions.add({ name, status: 'Running' });
  const setStatus = (row: Row, { status = '' }: Fields): unknown => (row.status = status);
  return new Map<string, Resolver>([
    ['workflows', { allows: viewer, resolve: () => workflows.rows }],
    [
      'createWorkflow',
      { allows: editor, resolve: ({ name = '' }, owner) => workflows.add({ name, owner, status: 'Draft' }) },
    ],
    ['updateWorkflow', { allows: mayEdit, of: workflows, change: (row, { name = '' }) => (row.name = name) }],
    ['setWorkflowStatus', { allows: editor, of: workflows, change: setStatus }],
    ['runWorkflow', { allows: mayRun, of: workflows, change: execute }],
    [
      'deleteWorkflow',
      { allows: mayDelete, of: workflows, change: (row) => workflows.rows.splice(workflows.rows.indexOf(row), 1) },
    ],
    ['executions', { allows: viewer, resolve: () => executions.rows }],
    ['stopExecution', { allows: editor, of: executions, change: (row) => (row.status = 'Stopped') }],
    ['replayExecution', { allows: editor, of: executions, change: execute }],
    ['approvals', { allows: viewer, resolve: () => approvals.rows }],
    ['decideApproval', { allows: viewer, of: approvals, change: setStatus }],
  ]);
}

export function graphqlApi(data: FleroData, gate: Gate): RequestHandler {
  const fields = resolvers(data);
  return (request, response) => {
    const field = fieldOf(request);
    const resolver = fields.get(field);
    if (!resolver)
      return reply(response, [400, graphqlError(request, 'GRAPHQL_VALIDATION_FAILED', 'There is no such field.')]);
    const given = (request.body as { variables?: { id?: unknown } }).variables;
    const row = 'of' in resolver ? resolver.of.rows.find(({ id }) => id === given?.id) : undefined;
    const guard = gate.allow(field, (user) => resolver.allows(data.memberOf(user), row));
    guard(request, response, () => {
      if ('resolve' in resolver)
        return response.json({ data: { [field]: resolver.resolve(plainFields(given), callerOf(request)) } });
      if (!row) return response.json(graphqlError(request, 'NOT_FOUND', 'There is no such record.'));
      resolver.change(row, plainFields(given));
      response.json({ data: { [field]: row } });
    });
  };
}
