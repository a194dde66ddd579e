import { describe, expect, it } from 'vitest';
import { isInPartitionOf } from '@/shared/account/credentials';
import { observeCheck } from '@/shared/probe/observed-checks';
import { accountAs, at, button, resultsIn, visit } from '../../fixtures/seen';
import { answersIn, uma } from './read';

const catalog = {
  ...{ format: 'rolelens-catalog', version: 1, id: 'posts', name: 'Posts', sources: [{ id: 'a', title: 'A' }] },
  capabilities: [{ name: 'Edit post' }],
  roles: [{ name: 'Author', allow: ['Edit post'] }, { name: 'Reader' }],
};
const profile = { bindings: [{ id: 'edit', requires: { allOf: ['Edit post'] }, control: { name: 'Edit' } }] };

const CHECKS = {
  AuthZEN: (decision) => [
    '/access/v1/evaluation',
    { subject: { id: 'ann' }, action: { name: 'edit' }, resource: { type: 'post', id: '7' } },
    { decision },
  ],
  OpenFGA: (allowed) => [
    '/stores/1/check',
    { tuple_key: { user: 'user:ann', relation: 'edit', object: 'post:7' } },
    { allowed },
  ],
  Cerbos: (yes) => [
    '/api/check/resources',
    { principal: { id: 'ann' } },
    { results: [{ resource: { kind: 'post', id: '7' }, actions: { edit: yes ? 'EFFECT_ALLOW' : 'EFFECT_DENY' } }] },
  ],
  Kubernetes: (allowed) => [
    '/apis/authorization.k8s.io/v1/selfsubjectaccessreviews',
    { kind: 'SelfSubjectAccessReview', spec: { resourceAttributes: { verb: 'edit', resource: 'posts', name: '7' } } },
    { status: { allowed } },
  ],
};

describe.each(Object.keys(CHECKS))('an answer of %s about one post', (name) => {
  function verdicts(role, answer, askedOn, pages) {
    const [path, body, reply] = CHECKS[name](answer);
    const pageUrl = at(askedOn);
    const { observations } = observeCheck(
      { method: 'POST', url: at(path), body: JSON.stringify(body) },
      { status: 200, body: JSON.stringify(reply) },
      { catalog, persona: { assignments: [{ role }] }, pageUrl },
    );
    expect(observations).toHaveLength(1);
    const entries = [
      ...Object.entries(pages).map(([page, controls]) => visit(role, page, controls)),
      observations.map((each) => ({ ...each, kind: 'operation', account: accountAs(role), at: 1e6, pageUrl })),
    ];
    return resultsIn(entries, role, { catalog, profile }).map(({ verdict }) => verdict);
  }

  it('gives no finding on a list, or with no control', () => {
    expect(verdicts('Author', false, '/posts', { '/posts': [button('Edit', { row: 'Ours' })] })).toEqual(['agrees']);
    expect(verdicts('Reader', true, '/posts', { '/posts': [] })).toEqual([]);
    expect(verdicts('Reader', true, '/posts/7', { '/posts/7': [] })).toEqual([]);
  });

  it('counts on the page of that post, and on no other', () => {
    expect(verdicts('Author', false, '/posts/7', { '/posts/7': [button('Edit')] })).toEqual(['backend-refuses']);
    expect(verdicts('Author', false, '/posts/7', { '/posts/8': [button('Edit')] })).toEqual(['agrees']);
    expect(verdicts('Author', false, '/blogs/7', { '/blogs/7': [button('Edit')] })).toEqual(['agrees']);
  });
});

it('takes the refusal of a UMA ticket for no refusal of anything else', () => {
  const [request, check] = [`${uma()}&ticket=abc`, { format: 'uma' }];
  expect(answersIn({ request, check, status: 403, reply: { error: 'access_denied' } })).toEqual({});
  expect(answersIn({ request, check, reply: [{ rsname: 'post', scopes: ['edit'] }] })).toEqual({
    'Edit post': 'allow',
  });
});

describe('API groups', () => {
  const rules = (capabilities, status) =>
    answersIn({
      capabilities,
      check: { format: 'kubernetes' },
      request: { kind: 'SelfSubjectRulesReview' },
      reply: { status },
    });
  const metrics = { verbs: ['get'], apiGroups: ['metrics.k8s.io'], resources: ['nodes'] };

  it('keep the nodes of metrics apart from nodes', () => {
    expect(rules([{ name: 'Get nodes' }], { resourceRules: [metrics] })).toEqual({});
    expect(rules([{ name: 'Get nodes' }], { resourceRules: [{ ...metrics, apiGroups: [''] }] })).toEqual({
      'Get nodes': 'allow',
    });
    const imported = ['core', 'metrics.k8s.io'].map((section) => ({ id: section, name: 'nodes.get', section }));
    expect(rules(imported, { resourceRules: [metrics], incomplete: false })).toEqual({
      core: 'deny',
      'metrics.k8s.io': 'allow',
    });
  });

  it('hold for an access review too', () => {
    const resourceAttributes = { verb: 'get', group: 'metrics.k8s.io', resource: 'nodes' };
    const request = { kind: 'SelfSubjectAccessReview', spec: { resourceAttributes } };
    expect(
      answersIn({ capabilities: [{ name: 'Get nodes' }], request, reply: { status: { allowed: false } } }),
    ).toEqual({});
  });

  it('take an address for no resource', () => {
    const nonResourceRules = [{ verbs: ['get'], nonResourceURLs: ['/api/*', '/healthz'] }];
    expect(
      rules([{ name: 'apiservices.get' }, { name: 'GET /healthz' }], { resourceRules: [], nonResourceRules }),
    ).toEqual({
      'GET /healthz': 'allow',
    });
  });
});

it.each([
  ['app.shop.test', undefined, true],
  ['app.shop.test', { topLevelSite: 'https://shop.test' }, true],
  ['api.other.test', { topLevelSite: 'https://shop.test', hasCrossSiteAncestor: true }, true],
  ['app.shop.test', { topLevelSite: 'https://shop.test', hasCrossSiteAncestor: true }, false],
  ['app.shop.test', { topLevelSite: 'https://portal.test', hasCrossSiteAncestor: true }, false],
])('a cookie of %s in the partition %j is the page’s: %s', (domain, partitionKey, expected) => {
  expect(isInPartitionOf('https://app.shop.test', { domain, partitionKey })).toBe(expected);
});
