import { expect, it } from 'vitest';
import { confirmerAmong, fillsFor, gesturesFor, toUseAmong } from '@/shared/explore/leads';
import { createThrift } from '@/shared/explore/thrift';
import { isFiltered } from '@/shared/page/page-kind';

const control = (role, name, rows = [undefined], more = {}) => ({
  ...{ role, name, key: name, section: '', ...more },
  instances: rows.map((row) => ({ row, state: 'offered' })),
});
const used = (controls) => toUseAmong(controls, false).map(({ name }) => name);

it('leaves the buttons of an editor, and those that search or rearrange', () => {
  const names = ['Bold', 'Bulleted list', 'Insert link', 'Move up', 'Search Posts', 'Move to folder', 'Tools'];
  expect(used(names.map((name) => control('button', name)))).toEqual(['Move to folder', 'Tools']);
});

it('opens a folded part, and does not fold an open one', () => {
  const folds = [true, false].map((startsOpen) =>
    control('button', startsOpen ? 'Open' : 'Shut', [undefined], { startsOpen }),
  );
  expect(used(folds)).toEqual(['Shut']);
});

const buttons = (names) => names.map((name) => control('button', name));

it.each([
  ['Werkzeuge', ['Weiter', '« Vorherige Seite', 'Suchen', 'Abbrechen', 'Schließen', 'Speichern', 'Fett', 'Löschen']],
  ['Outils', ['Suivant', 'Page précédente', 'Rechercher', 'Annuler', 'Fermer', 'Valider', 'Aujourd’hui']],
  ['Herramientas', ['Siguiente ›', 'Buscar', 'Cancelar', 'Aceptar', 'Guardar', 'Negrita']],
  ['Ferramentas', ['Próxima página', 'Voltar', 'Pesquisar', 'Fechar', 'Salvar']],
  ['ツール', ['次へ', '検索', 'キャンセル', '閉じる', '保存', '太字']],
])('uses %s, and not the buttons beside it that page, search or end a form', (tools, others) => {
  expect(used(buttons([...others, tools]))).toEqual([tools]);
});

it.each([
  ['Delete', ['Cancel', 'Close']],
  ['Löschen', ['Abbrechen', 'Schließen']],
  ['Ja', ['Nein']],
  ['Auftrag abbrechen', ['Zurück']],
  ['Supprimer', ['Annuler', 'Fermer']],
  ['Aceptar', ['Cancelar']],
  ['Sim', ['Não', 'Manter']],
  ['削除', ['キャンセル']],
])('confirms a dialog with %s, though the ways out come after it', (confirmer, others) => {
  expect(confirmerAmong(buttons([confirmer, ...others])).name).toBe(confirmer);
});

it.each([
  ['Type DELETE to confirm', 'DELETE'],
  ['Type DELETE below to confirm', 'DELETE'],
  ['Type “acme/shop” below', 'acme/shop'],
  ["Enter the project's name", 'RoleLens'],
  ['Enter a URL', 'RoleLens'],
  ['Geben Sie „Lager Nord“ ein', 'Lager Nord'],
  ['Gib lager ein, um zu bestätigen', 'lager'],
  ['Zur Bestätigung LÖSCHEN eingeben', 'LÖSCHEN'],
  ["Saisissez « supprimer » pour confirmer l'action", 'supprimer'],
  ['Escribe borrar para confirmar', 'borrar'],
  ['Digite "excluir"', 'excluir'],
  ['確認のため「削除」と入力してください', '削除'],
  ['IBAN', 'RoleLens'],
  ['Correo electrónico', 'rolelens@example.test'],
  ['Mot de passe', undefined],
  ['Suche', undefined],
])('fills the field %s with %s', (name, typed) => {
  expect(fillsFor([control('textbox', name, undefined, { popup: 'dialog' })])[0]?.with).toBe(typed);
});

it('opens a sidebar, and does not fold one whose links are in sight', () => {
  const toggles = buttons(['Toggle Sidebar', 'Hide the side menu', 'Toggle navigation']);
  const links = [...'abcde'].map((name) => control('link', name, undefined, { href: `https://app.test/${name}` }));
  expect(used([...toggles, ...links])).toEqual(['Toggle navigation']);
  expect(used([toggles[0], links[0]])).toEqual(['Toggle Sidebar']);
});

it('takes two titles of an accordion, and every long name that begins with a verb or has a capability', () => {
  const titles = ['red', 'green', 'blue'].map((colour) => control('button', `Why the ${colour} light is on`));
  const others = [
    control('button', 'Add a person to this project'),
    control('button', 'Keys of the payment service here', undefined, { bound: { requires: { allOf: ['keys'] } } }),
  ];
  expect(used([...titles, ...others])).toEqual([titles[0], titles[1], ...others].map(({ name }) => name));
});

it('takes the box that selects a row before those of a form that is laid out as a table', () => {
  const fields = ['Mail me', 'Call me', 'Text me'].map((name) => control('checkbox', name, ['Contact']));
  expect(used([...fields, control('checkbox', 'Select', ['Ash', 'Birch'])])).toEqual(['Mail me', 'Select']);
});

it('tells what a list’s own form leads to from a tab and from another page', () => {
  const leadsTo = (path) => isFiltered(`https://app.test${path}`, 'https://app.test/list?kind=page');
  expect(leadsTo('/list?kind=page&s=&action=-1&m=0&owner=0')).toBe(true);
  expect(leadsTo('/list?kind=page&tab=members')).toBe(false);
  expect(leadsTo('/report?s=&action=-1&m=0&owner=0')).toBe(false);
});

function sparing() {
  const page = { now: 0, overtimes: 0, used: [] };
  const settings = { url: '/edit', writes: false, uses: new Map() };
  const thrift = createThrift({ ...settings, clock: () => page.now, onOvertime: () => page.overtimes++ });
  const offer = (name, depth, { moved = false, ...more } = {}) =>
    thrift(
      control('button', name, undefined, more),
      depth,
      async () => (page.used.push(name), { found: moved, moved }),
    );
  return { page, offer };
}

it('uses six plain controls in opened parts, and besides them menu items, commands and ways to other pages', async () => {
  const { page, offer } = sparing();
  await offer('Reports', 1, { moved: true });
  for (const name of 'abcdefgh') await offer(name, 1);
  await offer('More', 1, { popup: 'menu' });
  await offer('Delete block', 1);
  expect(page.used).toEqual(['Reports', ...'abcdef', 'More', 'Delete block']);
});

it('uses only commands on a page that has taken a minute, and nothing after two', async () => {
  const { page, offer } = sparing();
  page.now = 61_000;
  await offer('Tools', 0);
  await offer('Delete post', 0);
  page.now = 121_000;
  await offer('Publish post', 0);
  expect(page).toMatchObject({ used: ['Delete post'], overtimes: 2 });
});

it.each([
  ['has only a box to select it', 'Tea', [control('checkbox', '', ['Tea'])], true],
  ['has a form’s button', 'Tea', [control('button', 'Delete', ['Tea'], { href: '/delete' })], true],
  ['has a link', 'Tea', [control('link', 'Open', ['Tea'], { href: '/orders/7' })], false],
  ['is named as a button is', 'Tea', [control('button', 'Tea')], false],
  ['signs out', 'Sign out everywhere', [], false],
  ['reads like a command', 'Delete all orders', [], false],
])('a row that %s is clicked or not', (_, label, controls, isClicked) => {
  expect(gesturesFor({ rows: [{ label }], controls }).includes(`text="${label}"`)).toBe(isClicked);
});
