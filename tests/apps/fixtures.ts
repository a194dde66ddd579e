import { test as base } from '../browser/fixtures';
import { airflow } from './harness/airflow';
import { startApp, type App, type Recipe } from './harness/app';
import { gitea } from './harness/gitea';
import { nodeRed } from './harness/node-red';
import { superset } from './harness/superset';
import { wordpress } from './harness/wordpress';

export { expect } from '@playwright/test';
export type { App } from './harness/app';

const INSTALL_LIMIT_MS = 30 * 60_000;

type AppOf<R> = R extends Recipe<infer User> ? App<User> : never;

function shared<User extends string>(recipe: Recipe<User>) {
  const fixture = async ({}, use: (app: App<User>) => Promise<void>) => {
    const app = await startApp(recipe);
    await use(app);
    await app.stop();
  };
  return [fixture, { scope: 'worker', timeout: INSTALL_LIMIT_MS }] as [typeof fixture, { scope: 'worker' }];
}

/** An app starts when a test first names it, and a worker's tests share it. So a test leaves its data as it was. */
export const test = base.extend<
  object,
  {
    nodeRed: AppOf<typeof nodeRed>;
    airflow: AppOf<typeof airflow>;
    gitea: AppOf<typeof gitea>;
    wordpress: AppOf<typeof wordpress>;
    superset: AppOf<typeof superset>;
  }
>({
  nodeRed: shared(nodeRed),
  airflow: shared(airflow),
  gitea: shared(gitea),
  wordpress: shared(wordpress),
  superset: shared(superset),
});
