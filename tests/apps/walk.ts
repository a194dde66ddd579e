import type { App } from './fixtures';

/** Signs the browser in to a real app, in place of whoever was. */
export async function signInAs(lens, app: App, user: string) {
  const { cookies, origins } = await app.signIn(user);
  await lens.context.clearCookies();
  await lens.context.addCookies(cookies);
  for (const { origin, localStorage: items } of origins) {
    const page = await lens.context.newPage();
    await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.goto(origin);
    await page.evaluate((items) => items.forEach(({ name, value }) => localStorage.setItem(name, value)), items);
    await page.close();
  }
}

/** A page, and the selectors of the buttons that open its menus. */
export type Stop = [path: string, ...menus: string[]];

/** Loads a page and opens its menus one after another. Gives the report. */
export async function visit(lens, page, app: App, [path, ...menus]: Stop) {
  await page.goto(app.url + path);
  for (const menu of menus) {
    await lens.settled(page);
    await page.locator(menu).first().click();
    await lens.settled(page);
    await page.keyboard.press('Escape');
  }
  return lens.settled(page);
}

export const AIRFLOW_PAGES: Stop[] = [
  ['/dags', 'role=button[name="Browse"]', 'role=button[name="Admin"]'],
  ['/'],
  ['/dag_runs'],
  ['/task_instances'],
  ['/dags/daily_orders'],
  ['/dags/daily_orders/runs/sample_run'],
  ['/dags/daily_orders/runs/sample_run/tasks/extract'],
  ['/assets'],
  ['/assets/1'],
  ['/pools'],
  ['/variables'],
  ['/connections'],
];

export const GITEA_PAGES: Stop[] = [
  '',
  '/src/branch/main/README.md',
  '/branches',
  '/tags',
  '/issues',
  '/issues/1',
  '/issues/new',
  '/labels',
  '/milestones',
  '/pulls',
  '/pulls/2',
  '/releases',
  '/wiki/Home',
  '/projects',
  '/settings',
].map((path) => [`/acme/shop${path}`]);
