import { buildReport } from '@/shared/report/build-report';
import { reportControl } from '@/shared/report/report-control';
import { verdictOf } from '@/shared/verdict/verdict';

export function evidence(change = {}, request = {}) {
  return {
    id: 'e1',
    at: Date.UTC(2026, 0, 5, 9, 30),
    how: 'observed',
    account: { user: 'viewer', roles: 'Viewer', proof: 'endpoint', reference: false },
    class: 'refused',
    reason: '403 is a refusal.',
    request: { method: 'DELETE', url: 'http://app.test/api/jobs/7', status: 403, ...request },
    pageUrl: 'http://app.test/jobs',
    ...change,
  };
}

/** By default, a Delete button that is offered to a role that the catalog denies. */
export function result(change = {}) {
  const fields = {
    role: 'Viewer',
    page: '/jobs',
    pageUrl: 'http://app.test/jobs',
    section: 'Jobs',
    name: 'Delete',
    controlRole: 'button',
    openedBy: [],
    instances: 1,
    rows: [],
    capability: 'Delete jobs',
    context: {},
    catalog: 'deny',
    ui: 'offered',
    backend: 'unknown',
    summary: 'The page offers what the role may not do.',
    evidence: [],
    ...change,
  };
  return {
    id: fields.name,
    key: `${fields.page}|${fields.section}|${fields.name}`,
    verdict: verdictOf(fields),
    ...fields,
  };
}

export const control = (change = {}) => reportControl(result(change));

export const reportOf = (controls, parts = {}) =>
  buildReport({ site: 'http://app.test', title: 'Jobs', controls, ...parts });
