import { bannerOf, expect, marksOf, test } from './fixtures';
import { catalog, itemOf, openBind } from './ledger';
import { expectUsable } from './look';

/** A clerk lacks Finalise, the links to settings and the settings page, and wrongly has Delete invoice. */
async function startApp(serve) {
  const app = { user: 'admin', origin: '' };
  app.origin = await serve(({ url }, response) => {
    const only = (html) => (app.user === 'admin' ? html : '');
    const isRefused = url.startsWith('/options') && app.user !== 'admin';
    const nav = `<nav><a href="/">Home</a> ${only('<a href="/options-mail">Mail</a> <a href="/options-tax">Tax</a>')}</nav>`;
    const main =
      url === '/'
        ? `<button>Help</button> <button>Delete invoice</button> ${only('<button>Finalise</button>')}`
        : '<button>Store</button>';
    response.writeHead(isRefused ? 403 : 200, { 'content-type': 'text/html' });
    response.end(`<body style="margin:40px">${isRefused ? '<h1>403 Forbidden</h1>' : `${nav}<h1>Ledger</h1>${main}`}`);
  });
  return app;
}

async function walkAsBoth(lens, page, app) {
  for (const [user, mode] of [
    ['admin', 'preview'],
    ['clerk', 'signed-in'],
  ]) {
    app.user = user;
    await page.goto(app.origin);
    await lens.view(page, 'Clerk', { mode });
    for (const path of ['/', '/options-mail']) {
      await page.goto(app.origin + path);
      await lens.settled(page);
    }
    await lens.view(page);
  }
  app.user = 'admin';
  await page.goto(app.origin);
}

const LACKED = ['Finalise', 'Mail', 'Tax'].map((name) => `${name}: not given to the role`);

test('with no table, Preview marks and Apply hides what the role lacked, also from a colleague’s profile', async ({
  lens,
  newLens,
  page,
  serve,
}) => {
  const app = await startApp(serve);
  await lens.turnOn(app.origin);
  await walkAsBoth(lens, page, app);
  const panel = await lens.panel(page);
  await panel.getByLabel('Role of this account').fill('Clerk');
  await panel.getByRole('button', { name: 'Preview it' }).click();
  await page.bringToFront();
  await expect.poll(() => marksOf(page)).toEqual(LACKED);
  await page.locator('rolelens-overlay .badge[aria-label^=Finalise]').click();
  await expect(page.getByText(/^On \d{4}-\d\d-\d\d the role was not given it/)).toBeVisible();
  await page.screenshot({ path: test.info().outputPath('marks.png') });

  await panel.getByLabel('Apply').check();
  await expect(page.getByRole('button', { name: 'Finalise' })).toBeHidden();
  await expect(page.getByRole('button', { name: 'Help' })).toBeVisible();
  await panel.getByLabel('Apply').uncheck();
  await page.goto(`${app.origin}/options-mail`);
  await expect(bannerOf(page)).toContainText('The role was refused this page');

  await panel.getByRole('tab', { name: 'Bind' }).click();
  await panel.getByRole('button', { name: 'Keep in the profile' }).click();
  await expect(panel.getByText('The profile has it for clerk.')).toBeVisible();
  await expectUsable(panel, 'kept');
  const { profile } = await lens.send('tab.documents', { tabId: await lens.tabIdOf(page) });

  const colleague = await newLens();
  await colleague.send('library.saveProfile', { profile });
  await colleague.turnOn(app.origin, { profileId: profile.id });
  const theirs = await colleague.context.newPage();
  await theirs.goto(app.origin);
  await colleague.view(theirs, 'Clerk');
  await expect.poll(() => marksOf(theirs)).toEqual(LACKED);
});

test('a mark shows where table and app differ, and what is unsure on the site is reviewed in groups', async ({
  lens,
  page,
  serve,
}) => {
  const app = await startApp(serve);
  await lens.send('library.saveCatalog', {
    catalog: { ...catalog, capabilities: [...catalog.capabilities, { name: 'manage_options' }] },
  });
  await lens.turnOn(app.origin, { catalogId: catalog.id });
  await walkAsBoth(lens, page, app);
  await lens.view(page, 'Clerk');
  await expect
    .poll(() => marksOf(page))
    .toEqual(['Delete invoice: table and app differ', LACKED[0], 'Mail: should be hidden', 'Tax: should be hidden']);
  await page.screenshot({ path: test.info().outputPath('marks.png') });

  const panel = await openBind(lens, page);
  const mail = itemOf(panel, 'Suggestions', 'Mail');
  await expect(mail).toContainText(
    'Needs manage_options? Its link says that it leads to “option”. Some role lacks it.',
  );
  await expectUsable(panel, 'review');
  await mail.getByRole('button', { name: 'Accept all 2' }).press('Enter');
  await expect(panel.getByText('Saved your choice for 2 controls.')).toBeVisible();
  const { profile } = await lens.send('tab.documents', { tabId: await lens.tabIdOf(page) });
  expect(profile.bindings.map(({ control, requires }) => [control.name, requires.allOf])).toEqual(
    ['Tax', 'Mail'].map((name) => [name, ['manage_options']]),
  );
});
