import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Page } from 'playwright-core';
import { firstLine, InputError } from '@/shared/util/input-error';
import { loadScript } from './audit/load-plan';
import { hasDisplay } from './browser/display';
import { launchExtension } from './browser/launch';
import { captureState } from './browser/storage-state';
import type { LoginFlags } from './commands/login';
import { assertWritable, saveFile } from './files';
import { tell } from './output';
import { scriptFailure } from './script-failure';
import { webAddress } from './web-address';

const OWNER_ONLY = 0o600;

async function signInByHand(page: Page, url: string): Promise<void> {
  await page.goto(url);
  tell('Sign in, in the window that opened. Leave it open, and press Enter here.');
  const input = createInterface({ input: process.stdin });
  const stopped = await Promise.race([
    once(input, 'line').then(() => undefined),
    once(input, 'close').then(() => 'The input ended before Enter was pressed'),
    page.waitForEvent('close', { timeout: 0 }).then(() => 'The window was closed'),
  ]);
  input.close();
  if (stopped) throw new InputError(`${stopped}, so nothing was saved.`);
}

export async function login(address: string, { out, script, user, ignoreHttpsErrors }: LoginFlags): Promise<void> {
  const url = webAddress(address).href;
  const signIn = script ? await loadScript(resolve(script)) : undefined;
  if (!signIn && !hasDisplay())
    throw new InputError('Signing in by hand needs a display. Name a script with --script.');
  await assertWritable(out);
  const { context, close } = await launchExtension({
    headless: Boolean(signIn),
    contextOptions: { ignoreHTTPSErrors: ignoreHttpsErrors },
  });
  try {
    const page = context.pages()[0] ?? (await context.newPage());
    try {
      await (signIn ? signIn({ page, context, url: address, user }) : signInByHand(page, url));
    } catch (error) {
      const why = signIn ? scriptFailure(error, page.url()) : firstLine(error);
      throw new InputError(`Signing in to ${url} failed: ${why}`);
    }
    const state = await captureState(context);
    if (!state.cookies?.length && !state.origins?.length) {
      throw new InputError('The browser holds no cookie and no storage, so nobody is signed in. Nothing was saved.');
    }
    await saveFile(out, `${JSON.stringify(state, null, 2)}\n`, OWNER_ONLY);
    tell(`Saved ${out}. It holds credentials, so keep it out of version control.`);
  } finally {
    await close();
  }
}
