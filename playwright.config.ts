import { defineConfig } from '@playwright/test';

export default defineConfig({
  reporter: 'list',
  // A test waits for its pages for about half of its time, so two workers leave two cores partly idle.
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  projects: [
    { name: 'browser', testDir: 'tests/browser' },
    { name: 'apps', testDir: 'tests/apps', workers: 1, timeout: 600_000 },
  ],
});
