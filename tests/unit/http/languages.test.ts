import { expect, it, vi } from 'vitest';
import { callsOf } from '@/shared/http/calls';
import { classifyReply } from '@/shared/http/classify';
import { withPolledAnswers } from '@/shared/http/polled-answers';

it.each([
  ['GET /benutzer/7/loeschen', 'write'],
  ['GET /benutzer/7/löschen', 'write'],
  ['GET /admin/benutzer-loeschen?id=7', 'write'],
  ['GET /index.php?action=supprimer&id=7', 'write'],
  ['GET /usuarios/eliminar/7', 'write'],
  ['GET /pedidos/7/excluir', 'write'],
  ['GET /users/7/削除', 'write'],
  ['GET /usuarios/7/editar', 'read'],
  ['GET /cuenta/iniciar-sesion', 'read'],
  ['GET /tools/installer', 'read'],
  ['GET /mail/suppression/7', 'read'],
  ['GET /beitraege/geloescht', 'read'],
  ['POST /api/usuarios/buscar', 'read'],
  ['POST /api/benutzerSuchen', 'read'],
  ['POST /api/obtenirUtilisateur', 'read'],
  ['POST /api/eliminar/buscar', 'unknown'],
  ['POST /api/buscarYEliminar', 'write'],
  ['POST /api/obtenirOuCreer', 'write'],
  ['POST /api/suchenUndErsetzen', 'unknown'],
  ['POST /api/crearUsuario', 'write'],
])('%s is a %s', (line, effect) => {
  const [method, path] = line.split(' ');
  expect(callsOf({ method, url: new URL(path, 'https://app.test').href })[0].meaning.effect).toBe(effect);
});

it('pairs polled answers by connection and id, whichever request ends first, and gives up on a missing one', () => {
  vi.useFakeTimers();
  const classes = [];
  const { add, isEmpty } = withPolledAnswers(({ request, reply }) => {
    if (request.method === 'POST') classes.push(classifyReply(request, reply).class);
  });
  const url = (sid) => `https://app.test/socket.io/?EIO=4&transport=polling&sid=${sid}`;
  const post = (body) => add({ request: { method: 'POST', url: url('a'), body }, reply: { status: 200, body: 'ok' } });
  const poll = (sid, body) => add({ request: { method: 'GET', url: url(sid) }, reply: { status: 200, body } });

  poll('a', '431[{"error":"Forbidden"}]');
  post('421["order:delete"]');
  post('422["order:delete"]');
  poll('b', '432[{"error":"Forbidden"}]');
  poll('a', '42["news"]\x1e432[{"ok":true}]');
  post('423["order:delete"]');
  expect(isEmpty()).toBe(false);
  vi.runAllTimers();
  vi.useRealTimers();
  expect([classes, isEmpty()]).toEqual([['refused', 'allowed', 'inconclusive'], true]);
});
