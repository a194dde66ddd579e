import { expect, it } from 'vitest';
import { deletes, invites, isAboutAccounts } from '@/shared/explore/caution';
import { createHarmGuard } from '@/shared/explore/harm-guard';

const INVITEE = 'new+one@example.test';

function fateOf(method, path, body?, invitee?) {
  const guard = createHarmGuard({ invite: invitee });
  guard.allowWrites('found');
  return guard.fateOf({ label: 'Clerk' }, { method, url: new URL(path, 'https://app.test').href, body }, undefined);
}

it.each([
  'Reset password',
  'Benutzer löschen',
  'Rolle ändern',
  'Supprimer l’utilisateur',
  'Changer le mot de passe',
  'Cambiar contraseña',
  'Remover usuário',
  'ユーザーを削除',
  'ロールを変更',
])('%s is about accounts', (name) => expect(isAboutAccounts(name)).toBe(true));

it.each(['Delete order', 'Protokoll löschen', 'Kontrolle starten', 'Voir le compteur', 'Editar contato', 'スクロール'])(
  '%s is not about accounts',
  (name) => expect(isAboutAccounts(name)).toBe(false),
);

it('drops a write to accounts whose address is in another language', () => {
  expect(fateOf('DELETE', '/api/benutzer/3')).toBe('drop');
  expect(fateOf('POST', '/usuários/3/bloquear')).toBe('drop');
  expect(fateOf('DELETE', '/api/rechnungen/3')).toBe('write');
});

it('sends a write about accounts only as an invitation of the named address', () => {
  const [json, form] = [JSON.stringify({ email: INVITEE }), String(new URLSearchParams({ email: INVITEE }))];
  expect(fateOf('POST', '/api/members', json, INVITEE)).toBe('write');
  expect(fateOf('POST', '/members', form, INVITEE)).toBe('write');
  expect(fateOf('POST', '/api/members', json)).toBe('drop');
  expect(fateOf('POST', '/api/members', '{"email":"ann@example.test"}', INVITEE)).toBe('drop');
  expect(fateOf('PATCH', '/api/members/3', json, INVITEE)).toBe('drop');
});

it('finds the verb of a label that puts it last', () => {
  expect(deletes({ name: 'Rechnung löschen' })).toBe(true);
  expect(invites({ name: 'Mitglied einladen' })).toBe(true);
  expect(deletes({ name: 'Rechnung bearbeiten' })).toBe(false);
});

it.each([
  ['POST', '/api/report', undefined, 'pass'],
  ['POST', '/api/run-query', undefined, 'pass'],
  ['DELETE', '/api/report', undefined, 'drop'],
  ['POST', '/api/report', '_method=delete', 'drop'],
  ['POST', '/api/graphql', '{"query":"mutation Ship { ship }"}', 'drop'],
  ['POST', '/api/logout', undefined, 'drop'],
  ['POST', '/report', undefined, 'drop'],
])('with POST allowed under /api, %s %s %s may %s', (method, path, body, fate) => {
  const line = { method, url: `https://app.test${path}`, body };
  expect(createHarmGuard({ allowPost: ['/api/*'] }).fateOf({ isReference: true }, line, undefined)).toBe(fate);
});
