/** The path of Chrome, Chromium or Edge: `CHROME_PATH` first, then the usual places, then Playwright's own. */
export function findBrowser(env?: NodeJS.ProcessEnv): string | undefined;

/** Like `findBrowser`, but with none it says so and installs one. */
export function getBrowser(): string;
