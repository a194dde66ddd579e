import { expect, marksOf, test } from '../fixtures';
import { itemOf, pick, point } from '../ledger';
import { expectUsable } from '../look';
import { allowedBy, choose, openOptions, press, save, TEAM } from './options';

const OLD = 'Action,Admin,Author\nEdit page,yes,yes\nDelete page,yes,no\nExport page,yes,yes';
const NEW = 'Action,Admin,Author\nEdit page,yes,yes\nDelete a page,yes,no\nExport page,yes,yes\nShare page,yes,yes';
const APP = '<h1>Wiki</h1><button>Shred</button> <button>Export page</button> <button>Zap</button>';

test('corrections, bindings, roles and personas outlast a newer table, a team file, Turn off and a restart', async ({
  newLens,
  serve,
}) => {
  test.slow();
  const userDataDir = test.info().outputPath('browser');
  const [lens, app] = [await newLens({ userDataDir }), await serve({ '/': APP })];
  const options = await openOptions(lens, 'import');
  await choose(options, 'wiki.csv', OLD);
  await options.getByRole('gridcell', { name: 'allow' }).last().click();
  await options.getByLabel('This cell means').selectOption('deny');
  await save(options);

  const page = await lens.newWindow();
  await page.goto(app);
  const panel = await lens.panel(page);
  await press(panel, 'Use “wiki” on this site');
  await panel.getByRole('tab', { name: 'Bind' }).click();
  await point(panel, page, page.getByRole('button', { name: 'Shred' }));
  await pick(panel, 'Delete page');
  await expect(itemOf(panel, 'Bound', 'Shred')).toContainText('Delete page');
  await lens.send('site.update', { siteId: app, customRoles: [{ name: 'Janitor', allow: ['Delete page'] }] });
  const persona = { name: 'Night shift', assignments: [{ role: 'Janitor' }] };
  await lens.send('personas.save', { catalogId: 'wiki', persona });
  const { catalogs, profiles, ...envelope } = await lens.send('library.exportTeam');

  await choose(options, 'wiki-2.csv', NEW);
  await options.getByLabel('Or save it as a newer version of').selectOption('wiki');
  await expect(options.getByRole('list', { name: 'Newly granted' })).toContainText('Author: Share page');
  await expect(options.getByRole('list', { name: 'Kept' })).toContainText('Author: Export page (deny)');
  await expect(options.getByLabel('“Delete page” is now called')).toHaveValue('Delete a page');
  await expectUsable(options, 'newer-table');
  await save(options);

  // The colleague still has the older table, and bound the same app under the same profile id.
  const bindings = [
    { id: 'shred', requires: { allOf: ['Delete page'] }, control: { name: 'Zap' } },
    { ...profiles[0].bindings[0], id: 'other', requires: { allOf: ['Edit page'] } },
  ];
  await choose(options, 'team.json', { ...envelope, catalogs, profiles: [{ ...profiles[0], bindings }] });
  await expect(options.getByRole('list', { name: 'New bindings' })).toHaveText('“Zap”: Delete a page');
  await press(options, 'Accept and import');
  await expect(options.getByRole('alert')).toContainText('Choose a side for 1 conflict');
  await expectUsable(options, 'team-merge');
  await options.getByLabel(/^The binding of .*Shred/).selectOption('mine');
  await save(options, 'Accept and import');

  await panel.getByRole('tab', { name: 'See this page' }).click();
  await press(panel, 'Turn off');
  await expect(panel.getByText('RoleLens is off on this site')).toBeVisible();
  await lens.close();

  const again = await newLens({ userDataDir });
  const tab = await again.newWindow();
  await tab.goto(app);
  const side = await again.panel(tab);
  await side.getByRole('button', { name: /^Turn on for/ }).click();
  const marked = async () => (await marksOf(tab)).map((label) => label.replace(/:.*/, ''));
  for (const [viewed, denied] of [
    ['Author', ['Export page', 'Shred', 'Zap']],
    ['Night shift', ['Export page']],
  ]) {
    await press(side, viewed);
    await tab.bringToFront();
    await expect.poll(marked).toEqual(denied);
  }
  const [profile] = (await again.send('library.exportTeam')).profiles;
  expect(profile.bindings.map(({ requires }) => requires.allOf)).toEqual([['Delete a page'], ['Delete a page']]);

  await again.send('personas.remove', { catalogId: 'wiki', name: persona.name });
  const library = await openOptions(again);
  await press(library, 'Restore the deleted persona Night shift');
  await expect(side.getByRole('button', { name: 'Night shift', exact: true })).toBeVisible();
  await expectUsable(library, 'library');
  await press(library, `Forget ${app}`);
  await expect(library.getByRole('dialog')).toContainText('Its custom roles: Janitor');
  await expectUsable(library, 'forget');
  await press(library, 'Forget');
  // An open dialog hides the headings behind it.
  await expect(library.getByRole('dialog')).toHaveCount(0);
  await expect(library.getByRole('heading', { name: 'Sites' })).toHaveCount(0);
  expect(await again.turnOn(app)).not.toHaveProperty('customRoles');
});

test('a catalog that was overwritten and a profile that was deleted are restored', async ({ lens }) => {
  await lens.send('library.importTeam', { team: TEAM, file: 'team.json' });
  const before = await allowedBy(lens, 'wiki');
  const options = await openOptions(lens, 'import');
  await choose(options, 'newer.csv', 'Action,Admin,Author\nEdit page,yes,no\nDelete page,yes,no');
  await options.getByLabel('Catalog name').fill('  ');
  await press(options, 'Save catalog');
  await expect(options.getByRole('alert')).toHaveText('Give the catalog a name.');
  await options.getByLabel('Or save it as a newer version of').selectOption('Wiki');
  await expect(options.getByRole('alert')).toHaveCount(0);
  await lens.send('library.saveCatalog', { catalog: { ...TEAM.catalogs[0], roles: [{ name: 'Admin' }] } });
  await lens.send('library.remove', { kind: 'profile', id: 'wiki' });

  await options.getByRole('tab', { name: 'Library' }).click();
  await press(options, 'Restore the replaced catalog Wiki');
  await expect.poll(() => allowedBy(lens, 'wiki')).toEqual(before);
  await press(options, 'Restore the deleted profile Wiki app');
  await expect.poll(() => lens.send('library.exportTeam')).toEqual(TEAM);
});

test('a table of endpoints blocks a denied request in Preview, with no profile', async ({ lens, page, serve }) => {
  const writes = [];
  const app = await serve((request, response) => {
    if (request.method !== 'GET') writes.push(request.url);
    const button = `<button onclick="fetch('/menu/7', { method: 'DELETE' }).then((r) => r.status, () => 'failed').then((said) => (document.title = said))">Go</button>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<title>Menu</title>${button}`);
  });
  const options = await openOptions(lens, 'import');
  await choose(options, 'api.csv', 'Method,Path,Roles\nGET,/menu,ALL\nDELETE,/menu/:id,Manager\nGET,/cart,Customer');
  await save(options);
  await lens.turnOn(app, { catalogId: 'api' });
  await page.goto(app);
  await lens.view(page, 'Customer');
  await lens.settled(page);
  await page.getByRole('button', { name: 'Go' }).click();
  // An unbound write would be held for the user to decide, and the page would hear nothing yet.
  await expect(page).not.toHaveTitle('Menu');
  expect(writes).toEqual([]);
});
