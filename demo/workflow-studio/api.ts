import { Router, type RequestHandler } from 'express';
import { createGate, reply, type Rule } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf, createRecords, type Fields, type Records } from '../kit/records';
import { ACTIVITY_DEFINITIONS, EXECUTIONS, passes, PLAYBOOKS, TABLES } from './access';
import { batchApi } from './batch-api';
import { aclFailure, failure, sendRows } from './table-api';
import { rolesOf, usersApi } from './users';

const SEEDS: Record<string, Fields[]> = {
  [PLAYBOOKS]: [
    {
      name: 'Customer onboarding',
      status: 'Draft',
      activities: 'Collect details,Send welcome email',
      required_role: '',
    },
    {
      name: 'Refund approval',
      status: 'Draft',
      activities: 'Collect details,Issue refund',
      required_role: 'pd_content_author',
    },
  ],
  [ACTIVITY_DEFINITIONS]: [
    { name: 'Collect details', required_roles: '' },
    { name: 'Send welcome email', required_roles: '' },
  ],
  sys_pd_trigger_definition: [{ name: 'Case created' }],
  sys_pd_activity: [{ name: 'Instruction' }, { name: 'Record form' }],
  [EXECUTIONS]: [{ name: 'Customer onboarding for CS0001001', status: 'Running' }],
};

const NO_RECORD = failure('No Record found', "Record doesn't exist or ACL restricts the record retrieval");

export function workflowStudioApi(host: Host): Router {
  const gate = createGate(host, {
    csrfHeader: 'X-UserToken',
    csrfOnReads: true,
    history: `read-${EXECUTIONS}`,
    signedOut: failure('User Not Authenticated', 'Required to provide Auth information'),
    badToken: [403, failure('Invalid CSRF token', 'X-UserToken is missing or wrong')],
    refusal: (request) =>
      request.method === 'GET' && request.params.id ? [404, NO_RECORD] : [403, aclFailure(request)],
  });
  const hasRole = (user: string, roles: string[]): boolean => passes(rolesOf(host, user), roles);
  const needs = (operation: string, ...roles: string[]): RequestHandler =>
    gate.allow(operation, (user) => hasRole(user, roles));
  const api = Router().use(gate.signedIn, usersApi(host, gate));
  api.post('/v1/batch', batchApi(host));

  function mountPlaybooks(records: Records, mayWrite: Rule): void {
    api.post(
      '/playbook/:id/activate',
      gate.allow('activate-playbook', mayWrite),
      records.change((row) => (row.status = 'Active')),
    );
  }

  function mountExecutions(records: Records): void {
    // The case is everyone's to read, and with it the state of its playbook.
    api.get(
      '/playbook/execution/:id',
      records.change(() => undefined),
    );
    api.post(
      '/playbook/execution/:id/cancel',
      needs('cancel-playbook', 'pd_cancel'),
      records.change((row) => (row.status = 'Cancelled')),
    );
    api.post(
      '/playbook/execution/:id/restart',
      needs('restart-playbook', 'pd_restarter'),
      records.change((row) => (row.status = 'Running')),
    );
  }

  for (const [table, { read, write }] of TABLES) {
    const records = createRecords(SEEDS[table] ?? []);
    const mayWrite: Rule = (user, request) => {
      const required = records.find(request)?.required_role;
      const setsRequiredRoles = table === ACTIVITY_DEFINITIONS && 'required_roles' in bodyOf(request);
      return (
        hasRole(user, setsRequiredRoles ? ['playbook.admin'] : write) &&
        (!required || hasRole(user, [String(required)]))
      );
    };
    const [all, one] = [`/table/${table}`, `/table/${table}/:id`];
    api.get(all, needs(`read-${table}`, ...read), (request, response) => sendRows(request, response, records.rows));
    api.get(one, needs(`read-${table}`, ...read), (request, response) => {
      const result = records.find(request);
      reply(response, result ? [200, { result }] : [404, NO_RECORD]);
    });
    api.post(all, gate.allow(`create-${table}`, mayWrite), records.create());
    api.patch(one, gate.allow(`update-${table}`, mayWrite), records.update);
    api.delete(one, gate.allow(`delete-${table}`, mayWrite), records.remove);
    if (table === PLAYBOOKS) mountPlaybooks(records, mayWrite);
    if (table === EXECUTIONS) mountExecutions(records);
  }

  return api.use((_request, response) =>
    reply(response, [400, failure('Requested URI does not represent any resource', '')]),
  );
}
