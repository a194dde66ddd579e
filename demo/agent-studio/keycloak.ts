import { Router, type Request } from 'express';
import { exportJWK, generateKeyPair, jwtVerify, SignJWT } from 'jose';
import { callerOf, reply, type Gate } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf } from '../kit/records';
import { may, type Member } from './access';

const CLIENT = 'alquimia-studio';
const REALM = '/auth/realms/alquimia';
const ALGORITHM = 'ES256';
const KEY_ID = 'practice';

const keys = generateKeyPair(ALGORITHM);

export function memberOf(host: Host, user: string): Member {
  const held = host.accounts.find((account) => account.user === user)?.roles ?? [];
  return {
    roles: [...new Set(held.map(({ role }) => role))],
    groups: held.flatMap(({ scope }) => (scope ? `/${scope}` : [])),
  };
}

export async function issueToken(host: Host, user: string): Promise<string> {
  const { roles, groups } = memberOf(host, user);
  return new SignJWT({
    typ: 'Bearer',
    azp: CLIENT,
    preferred_username: user,
    realm_access: { roles: ['offline_access', 'uma_authorization', 'default-roles-alquimia'] },
    resource_access: { [CLIENT]: { roles }, account: { roles: ['view-profile'] } },
    groups,
  })
    .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT', kid: KEY_ID })
    .setIssuer(host.apiOrigin + REALM)
    .setSubject(`user-${host.accounts.findIndex((account) => account.user === user) + 1}`)
    .setIssuedAt()
    .setExpirationTime('8h')
    .sign((await keys).privateKey);
}

export async function bearerOf(request: Request): Promise<string | undefined> {
  const token = request.get('Authorization')?.replace(/^Bearer /, '') ?? '';
  const verified = await jwtVerify<{ preferred_username: string }>(token, (await keys).publicKey).catch(
    () => undefined,
  );
  return verified?.payload.preferred_username;
}

/** The realm's public keys, and UMA decisions on permissions such as `acme/sales/agents#delete`. */
export function realmApi(host: Host, gate: Gate): Router {
  return Router()
    .get(`${REALM}/protocol/openid-connect/certs`, async (_request, response) => {
      response.json({ keys: [{ ...(await exportJWK((await keys).publicKey)), kid: KEY_ID, alg: ALGORITHM }] });
    })
    .post(`${REALM}/protocol/openid-connect/token`, gate.signedIn, (request, response) => {
      const { grant_type, audience, response_mode, permission } = bodyOf(request);
      if (
        grant_type !== 'urn:ietf:params:oauth:grant-type:uma-ticket' ||
        audience !== CLIENT ||
        response_mode !== 'decision'
      ) {
        return reply(response, [
          400,
          { error: 'invalid_request', error_description: 'Only UMA decisions are served.' },
        ]);
      }
      const path = String(permission).split('/');
      const name = path.pop() ?? '';
      if (may(memberOf(host, callerOf(request)), name, path.join('/'))) return reply(response, [200, { result: true }]);
      reply(response, [403, { error: 'access_denied', error_description: 'not_authorized' }]);
    });
}
