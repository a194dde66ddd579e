import { createLocalJWKSet, jwtVerify } from 'jose';
import { afterAll, describe, expect, it } from 'vitest';
import { builtInCatalogs } from '@/catalogs';
import { ROLES } from '@/demo/orchestrator/roles';
import { startPracticeSite } from '@/demo/server';
import { clientOf } from './client';

const site = await startPracticeSite();
afterAll(() => site.close());

it.each(Object.values(site.products))(
  '$name has an account for every role that a member can hold',
  ({ id, accounts }) => {
    const held = accounts.flatMap(({ roles }) => roles.map(({ role }) => role));
    const { roles } = builtInCatalogs.find((catalog) => catalog.id === id);
    expect(roles.filter(({ name, kind }) => kind !== 'API key scope' && !held.includes(name))).toEqual([]);
  },
);

describe('Orchestrator', () => {
  const { orchestrator } = site.products;
  const ODATA = '/acme/default/orchestrator_/odata';

  // The two were written apart from the same document, so a slip in either shows here.
  it('grants each role just what the catalog does', () => {
    const { roles, capabilities } = builtInCatalogs.find(({ id }) => id === 'orchestrator');
    const squashed = (name) => name.replaceAll(' ', '').toLowerCase();
    const nameOf = (apiName) =>
      capabilities.find(({ name, aliases = [] }) => [name, ...aliases].map(squashed).includes(squashed(apiName)))?.name;
    for (const { name, allow } of roles) {
      const { tenant, folder } = ROLES.find((role) => role.name === name);
      expect([...tenant, ...folder].map(nameOf).sort(), name).toEqual(allow.toSorted());
    }
  });

  it('refuses in its own words: no permission, no access to the folder, no folder named', async () => {
    const user = await clientOf(orchestrator, 'automation-user');
    const remove = async (folder) => {
      const { status, body } = await user('DELETE', `${ODATA}/Assets(1)`, {
        headers: { 'X-UIPATH-OrganizationUnitId': folder },
      });
      return [status, body.errorCode];
    };
    expect([await remove('1'), await remove('3'), await remove('')]).toEqual([
      [403, 0],
      [403, 1100],
      [400, 1101],
    ]);
  });

  it('pages its roles, and searches its users', async () => {
    const admin = await clientOf(orchestrator, 'administrator');
    const first = (await admin('GET', `${ODATA}/Roles`)).body;
    const second = (await admin('GET', first['@odata.nextLink'])).body;
    expect([first.value.length, second.value.length, second['@odata.nextLink']]).toEqual([10, 5, undefined]);
    const found = (await admin('GET', `${ODATA}/Users?$filter=contains(UserName,'QUEUE')`)).body.value;
    expect(found.map(({ UserName }) => UserName)).toEqual(['queue-auditor']);
  });
});

describe('Workflow Studio', () => {
  const product = site.products['workflow-studio'];

  it('lets the admin impersonate a user and come back, and nobody else', async () => {
    const admin = await clientOf(product, 'admin');
    const become = async (user) => {
      await admin('POST', `/api/now/ui/impersonate/${user}`);
      return (await admin('GET', '/api/now/ui/user/current_user')).body.result.user_name;
    };
    expect([await become('pd_author'), await become('admin')]).toEqual(['pd_author', 'admin']);
    expect((await (await clientOf(product, 'pd_author'))('POST', '/api/now/ui/impersonate/admin')).status).toBe(403);
  });

  it('lets only playbook.admin edit Required Roles', async () => {
    const author = await clientOf(product, 'pd_content_author');
    const patch = async (json) =>
      (await author('PATCH', '/api/now/table/sys_pd_activity_definition/1', { json })).status;
    expect([await patch({ name: 'Renamed' }), await patch({ required_roles: 'itil' })]).toEqual([200, 403]);
  });
});

it('Agent Studio signs its tokens, and decides UMA questions by workspace', async () => {
  const product = site.products['agent-studio'];
  const { accessToken } = (await (await clientOf(product, 'editor'))('GET', '/api/auth/session')).body;
  const realm = `${product.apiOrigin}/auth/realms/alquimia/protocol/openid-connect`;
  const { payload } = await jwtVerify(accessToken, createLocalJWKSet(await (await fetch(`${realm}/certs`)).json()));
  expect(payload).toMatchObject({
    resource_access: { 'alquimia-studio': { roles: ['editor'] } },
    groups: ['/acme/sales'],
  });

  const ask = async (permission, token = accessToken) => {
    const form = {
      grant_type: 'urn:ietf:params:oauth:grant-type:uma-ticket',
      audience: 'alquimia-studio',
      response_mode: 'decision',
      permission,
    };
    return (
      await fetch(`${realm}/token`, {
        method: 'POST',
        headers: { Authorization: `Bearer ${token}` },
        body: new URLSearchParams(form),
      })
    ).status;
  };
  expect(await ask('acme/sales/agents#edit')).toBe(200);
  expect(await ask('acme/ops/agents#edit')).toBe(403);
  expect(await ask('acme/sales/agents#edit', accessToken.slice(0, -8))).toBe(401);
});

it('Flero refuses with FORBIDDEN in a 200 and with a 404, and keeps its last Owner', async () => {
  const editor = await clientOf(site.products.flero, 'editor');
  const remove = (id) =>
    editor('POST', '/api/graphql', {
      json: { query: 'mutation($id: ID!) { deleteWorkflow(id: $id) { id } }', variables: { id } },
    });
  expect(await remove(2)).toMatchObject({ status: 200, body: { errors: [{ extensions: { code: 'FORBIDDEN' } }] } });
  expect((await remove(1)).body).toEqual({ data: { deleteWorkflow: expect.objectContaining({ owner: 'editor' }) } });
  expect((await editor('GET', '/api/workspaces/sales/audit-log')).status).toBe(404);
  const owner = await clientOf(site.products.flero, 'owner');
  expect((await owner('DELETE', '/api/workspaces/sales/members/1')).status).toBe(409);
});
