import fc from 'fast-check';
import { UnsecuredJWT } from 'jose';
import { describe, expect, it } from 'vitest';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import { personaLabel } from '@/shared/decision/persona';
import { assignmentsFromClaims } from '@/shared/decision/token-claims';
import { personaFromToken } from '@/shared/decision/token-persona';
import { builtIn, catalogWith } from '../catalog/examples';

const catalog = builtIn('agent-studio');
const client = (...roles) => ({ resource_access: { studio: { roles } } });

describe('assignmentsFromClaims', () => {
  it.each([
    ['a role with no group counts everywhere', client('editor'), 'editor'],
    [
      'groups are workspaces',
      { ...client('editor'), groups: ['/acme/sales', '/acme/ops'] },
      'editor@acme/sales, editor@acme/ops',
    ],
    [
      "a parent group does not widen a workspace's role",
      { ...client('viewer'), groups: ['/acme', '/acme/ops'] },
      'viewer@acme/ops',
    ],
    [
      'an organization role is cut to its level',
      { ...client('org-admin'), groups: ['/acme/a', '/acme/b'] },
      'org-admin@acme',
    ],
    ['organizations come as a list', { ...client('org-admin'), organization: ['acme'] }, 'org-admin@acme'],
    ['organizations come as a map', { ...client('org-admin'), organization: { acme: { id: '1' } } }, 'org-admin@acme'],
    [
      'a platform role ignores groups',
      { realm_access: { roles: ['platform-admin'] }, groups: ['/acme/a'] },
      'platform-admin',
    ],
    [
      'a group may end in its role',
      { ...client('editor', 'viewer'), groups: ['/acme/a/editor', '/acme/b/viewer'] },
      'editor@acme/a, viewer@acme/b',
    ],
    [
      'realm roles in groups are no scopes',
      { realm_access: { roles: ['viewer', 'staff'] }, groups: ['viewer', 'staff', 'offline_access'] },
      'viewer',
    ],
    [
      "another client's roles do not count",
      { azp: 'studio', resource_access: { studio: { roles: ['viewer'] }, wiki: { roles: ['editor'] } } },
      'viewer',
    ],
    ["Keycloak's own clients do not count", { resource_access: { account: { roles: ['editor'] } } }, 'No role'],
  ])('%s', (_, claims, label) => {
    expect(personaLabel(assignmentsFromClaims(claims, catalog))).toBe(label);
  });

  it("takes a group that the catalog lists as that group's roles", () => {
    const realm = catalogWith({ groups: [{ name: 'ops/night', roles: ['Reader'] }] });
    expect(personaLabel(assignmentsFromClaims({ groups: ['/ops/night', '/other'] }, realm))).toBe('ops/night');
  });

  it("reports roles that the catalog lacks, but not Keycloak's defaults", () => {
    const claims = { realm_access: { roles: ['offline_access', 'default-roles-acme', 'auditor'] } };
    expect(assignmentsFromClaims(claims, catalog)).toEqual({ assignments: [], ignored: ['auditor'] });
  });

  it("gives only the catalog's roles, whatever the claims hold", () => {
    const value = fc.oneof(
      fc.jsonValue(),
      fc.constant(['editor', '/a/viewer', '/', '']),
      fc.constant({ roles: ['viewer', 7] }),
    );
    const claims = fc.dictionary(
      fc.constantFrom('realm_access', 'resource_access', 'groups', 'roles', 'organization'),
      value,
    );
    fc.assert(
      fc.property(fc.oneof(claims, fc.jsonValue()), (each) =>
        assignmentsFromClaims(each, catalog).assignments.every(({ role }) => indexCatalog(catalog).role(role)),
      ),
      { seed: 5, numRuns: 500 },
    );
  });
});

describe('personaFromToken', () => {
  const token = new UnsecuredJWT({
    ...client('editor'),
    preferred_username: 'editor',
    sid: 'secret',
    exp: 10,
  }).encode();

  it('reads a pasted header, and keeps only the name and the roles', () => {
    expect(personaFromToken(`Authorization: Bearer ${token.slice(0, 50)}\n${token.slice(50)}`, catalog)).toEqual({
      persona: { user: 'editor', assignments: [{ role: 'editor' }] },
      ignored: [],
      expired: true,
    });
  });

  it('says what is wrong without repeating what was pasted', () => {
    expect(() => personaFromToken('hunter2', catalog)).toThrow(/^This is not a JSON Web Token(?!.*hunter2)/);
    expect(() => personaFromToken(new UnsecuredJWT({ sub: '1' }).encode(), catalog)).toThrow('not in the ID token');
  });
});
