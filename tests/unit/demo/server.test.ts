import { afterAll, beforeEach, expect, it } from 'vitest';
import { startPracticeSite } from '@/demo/server';
import { clientOf } from './client';

const site = await startPracticeSite();
const { studio } = site.products;

beforeEach(() => {
  site.setFaults(false);
  site.reset();
});
afterAll(() => site.close());

it('gives every product a loopback origin of its own, and Agent Studio two', () => {
  expect(new Set([site.url, ...site.origins]).size).toBe(7);
  expect(site.origins.map((origin) => new URL(origin).hostname)).toEqual(Array(6).fill('127.0.0.1'));
});

it('names a port that is taken, and a fault that it lacks', async () => {
  const { port } = new URL(site.url);
  await expect(startPracticeSite({ port: Number(port) })).rejects.toThrow(`port ${port}, which is in use`);
  expect(() => site.setFaults(['studio.nothing'])).toThrow('no fault "studio.nothing"');
});

it('switches faults from the home page’s form', async () => {
  await fetch(`${site.url}faults`, { method: 'POST', body: new URLSearchParams({ 'studio.run-for-all': 'on' }) });
  expect(site.activeFaults()).toEqual(['studio.run-for-all']);
  expect(await (await fetch(site.url)).text()).toContain('name="studio.run-for-all" checked');
});

it('turns away a wrong password, and a write without the CSRF token', async () => {
  const body = new URLSearchParams({ username: 'admin', password: 'wrong' });
  expect((await fetch(`${studio.origin}/login`, { method: 'POST', body })).status).toBe(401);
  const admin = await clientOf(studio, 'admin');
  expect((await admin('DELETE', '/api/actions/1', { headers: { 'X-CSRF-Token': 'stale' } })).status).toBe(403);
});

it('restores data on a reset and keeps sign-ins', async () => {
  const admin = await clientOf(studio, 'admin');
  await admin('DELETE', '/api/actions/1');
  expect((await admin('GET', '/api/actions')).body).toHaveLength(2);
  site.reset();
  expect((await admin('GET', '/api/actions')).body).toHaveLength(3);
});

it.each([
  ['server-error', 'user', 500, 500],
  ['forbidden-for-all', 'user', 403, 403],
  ['csrf-failure', 'user', 403, 403],
  ['expired-401', 'user', 401, 200],
  ['expired-redirect', 'user', 303, 200],
  ['refuse-401', 'read-only', 401, 200],
])('with the outage %s, a write by %s gets %i and the admin’s gets %i', async (outage, user, status, adminStatus) => {
  const clients = [await clientOf(studio, user), await clientOf(studio, 'admin')];
  site.setFaults([`studio.${outage}`]);
  const replies = await Promise.all(clients.map((client) => client('POST', '/api/actions/1/publish')));
  expect(replies.map((reply) => reply.status)).toEqual([status, adminStatus]);
});

it('limits every third request when asked to', async () => {
  const admin = await clientOf(studio, 'admin');
  site.setFaults(['studio.rate-limit']);
  const replies = [await admin('GET', '/api/me'), await admin('GET', '/api/me'), await admin('GET', '/api/me')];
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 429]);
  expect(replies[2].headers.get('Retry-After')).toBe('1');
});

it('honours the impersonation header for admins only', async () => {
  const nameAs = async (user, target) =>
    (await (await clientOf(studio, user))('GET', '/api/me', { headers: { 'X-Impersonate-User': target } })).body
      .userName;
  expect([await nameAs('admin', 'user'), await nameAs('user', 'admin')]).toEqual(['user', 'user']);
});
