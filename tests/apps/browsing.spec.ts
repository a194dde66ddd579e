import { expect, test } from './fixtures';
import { AIRFLOW_PAGES, GITEA_PAGES, signInAs } from './walk';

// An admin reads 20 pages of each app in Preview, and searches once. The guard should have nothing to say.

const PAGES = 20;
const searchIn = (selector) => async (page) => {
  await page.locator(selector).first().pressSequentially('order');
  await page.keyboard.press('Enter');
};
const wpAdmin = (pages) => pages.split(/\s+/).map((page) => `/wp-admin/${page}`);
/** Node-RED has one page, so its views stand for pages. */
const views = (actions) =>
  actions.split(/\s+/).map((action) => async (page) => {
    await page.keyboard.press('Escape');
    await page.evaluate((name) => globalThis.RED.actions.invoke(`core:${name}`), action);
  });

const WALKS = {
  nodeRed: [
    'admin',
    '/',
    searchIn('#red-ui-palette-search input'),
    ...views(`show-info-tab show-help-tab show-debug-tab show-config-tab show-context-tab show-next-tab show-previous-tab
      list-flows search show-action-list show-import-dialog show-export-dialog show-library-import-dialog show-event-log
      show-about show-user-settings show-help manage-palette`),
  ],
  airflow: [
    'admin',
    '/dags',
    searchIn('[data-testid=search-dags]'),
    ...Object.values(AIRFLOW_PAGES).flatMap(({ path }) => (path === '/dags' ? [] : path)),
    ...['runs', 'tasks', 'code', 'details'].map((tab) => `/dags/daily_orders/${tab}`),
    ...['/events', '/xcoms', '/providers'],
  ],
  gitea: [
    'boss',
    '/explore/repos',
    searchIn('input[name=q]'),
    ...GITEA_PAGES.map(({ path }) => path),
    ...['/', '/notifications', '/acme/shop/pulls/2/files'],
  ],
  wordpress: [
    'administrator',
    '/wp-admin/edit.php',
    searchIn('#post-search-input'),
    ...wpAdmin(`index.php edit.php?post_type=page edit-tags.php?taxonomy=category upload.php?mode=grid media-new.php
      edit-comments.php themes.php plugins.php users.php user-new.php profile.php tools.php export.php options-general.php
      options-reading.php options-permalink.php post.php?post=1&action=edit`),
    '/',
  ],
  superset: [
    'admin',
    '/chart/list/',
    searchIn('input[placeholder="Type a value"]'),
    ...['/superset/welcome/', '/superset/dashboard/1/', '/explore/?slice_id=1', '/chart/add', '/dataset/add/'],
    ...['/sqllab/', '/sqllab/history/', '/users/userinfo/'],
    ...'dashboard tablemodelview databaseview savedqueryview annotationlayer csstemplatemodelview rowlevelsecurity users roles logmodelview'
      .split(' ')
      .map((view) => `/${view}/list/`),
  ],
};

/** Gives what the guard asked or said, and the reads of data that failed. */
async function browse(lens, page, app, [admin, ...stops]) {
  expect(stops).toHaveLength(PAGES);
  await signInAs(lens, app, admin);
  await lens.turnOn(app.url);
  await page.goto(app.url + stops[0]);
  // The admin's own role is denied nothing, so only the guard's rule for writes is at work.
  await lens.view(page, app.roles[admin]);
  const said = [];
  page.on('requestfailed', (request) => {
    const isBlocked = request.failure().errorText.includes('BLOCKED_BY_CLIENT') && request.url().startsWith(app.url);
    if (isBlocked && request.method() === 'GET') said.push(`blocked GET ${request.url()}`);
  });
  const cards = page.locator('rolelens-overlay .card.message');
  for (const stop of stops) {
    await (typeof stop === 'string' ? page.goto(app.url + stop) : stop(page));
    expect((await lens.settled(page)).view.mode).toBe('preview');
    while (await cards.count()) {
      said.push(`${new URL(page.url()).pathname}: ${(await cards.first().innerText()).slice(0, 400)}`);
      await cards.first().getByRole('button').first().click();
    }
  }
  return said;
}

const NAME = 'Preview asks nothing in a walk of 20 pages';
test(`Node-RED: ${NAME}`, async ({ lens, page, nodeRed }) => {
  expect(await browse(lens, page, nodeRed, WALKS.nodeRed)).toEqual([]);
});
test(`Airflow: ${NAME}`, { tag: '@long' }, async ({ lens, page, airflow }) => {
  expect(await browse(lens, page, airflow, WALKS.airflow)).toEqual([]);
});
test(`Gitea: ${NAME}`, async ({ lens, page, gitea }) => {
  expect(await browse(lens, page, gitea, WALKS.gitea)).toEqual([]);
});
test(`WordPress: ${NAME}`, async ({ lens, page, wordpress }) => {
  expect(await browse(lens, page, wordpress, WALKS.wordpress)).toEqual([]);
});
test(`Superset: ${NAME}`, { tag: '@long' }, async ({ lens, page, superset }) => {
  expect(await browse(lens, page, superset, WALKS.superset)).toEqual([]);
});
