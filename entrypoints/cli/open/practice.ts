import type { Page } from 'playwright-core';
import { PASSWORD, type RunningProduct } from '@/demo/server';
import type { LaunchedExtension } from '../browser/launch';

/** The account whose findings a newcomer sees first. */
export const LOW_USER = 'read-only';

export async function signInToPractice(page: Page, product: RunningProduct, user: string): Promise<void> {
  await page.goto(`${product.origin}/login`);
  await page.getByLabel('User name').fill(user);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.waitForURL(({ pathname }) => pathname !== '/login');
}

/** Saves an account as a user would in the panel, and leaves the page signed out. */
export async function savePracticeAccount(
  { context, send, tabIdOf }: LaunchedExtension,
  page: Page,
  product: RunningProduct,
  user: string,
): Promise<void> {
  const tabId = await tabIdOf(page);
  const assignments = product.accounts.find((account) => account.user === user)?.roles ?? [];
  await signInToPractice(page, product, user);
  await page.waitForLoadState();
  await send('tab.setView', { tabId, view: { mode: 'signed-in', persona: { assignments }, quiet: true } });
  await send('network.settle', { tabId });
  await send('account.save', { tabId });
  await send('tab.setView', { tabId });
  // Signing out would end the saved copy too.
  await context.clearCookies({ name: new RegExp(`^${product.id}-`) });
}
