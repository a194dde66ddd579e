import type { App } from './fixtures';

const ACTION_LIMIT_MS = 90_000;

/** Signs the browser in to a real app, in place of whoever was. */
export async function signInAs({ context }, app: App, user: string) {
  context.setDefaultTimeout(ACTION_LIMIT_MS);
  await context.setStorageState(await app.signIn(user));
}

export interface Stop {
  path: string;
  /** Selects something that the page draws last. */
  ready: string;
  /** The names of the buttons that open its menus. */
  menus?: string[];
}

/** Loads a page and opens its menus one after another. Gives the report. */
export async function visit(lens, page, app: App, { path, ready, menus = [] }: Stop) {
  await page.goto(app.url + path);
  await page.locator(ready).first().waitFor();
  for (const name of menus) {
    await lens.settled(page);
    await page.getByRole('button', { name, exact: true }).click();
    await page.getByRole('menuitem').first().waitFor();
    await lens.settled(page);
    await page.keyboard.press('Escape');
  }
  return lens.settled(page);
}

const button = (name: string) => `role=button[name="${name}"]`;

export const AIRFLOW_PAGES = {
  dags: { path: '/dags', ready: button('Delete Dag'), menus: ['Browse', 'Admin'] },
  home: { path: '/', ready: 'a[href="/pools"]' },
  runs: { path: '/dag_runs', ready: button('Delete Dag Run') },
  tasks: { path: '/task_instances', ready: button('Delete Task Instance') },
  dag: { path: '/dags/daily_orders', ready: 'text=Failed Runs' },
  run: { path: '/dags/daily_orders/runs/sample_run', ready: button('Delete Task Instance') },
  task: { path: '/dags/daily_orders/runs/sample_run/tasks/extract', ready: button('Clear Task Instance') },
  assets: { path: '/assets', ready: button('Create Event') },
  asset: { path: '/assets/1', ready: button('weekly_report') },
  pools: { path: '/pools', ready: button('Delete Pool') },
  variables: { path: '/variables', ready: button('Delete Variable') },
  connections: { path: '/connections', ready: button('Delete Connection') },
} satisfies Record<string, Stop>;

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
].map((path) => ({ path: `/acme/shop${path}`, ready: 'footer' }));
