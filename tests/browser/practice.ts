import type { BrowserContext, Page } from '@playwright/test';
import { PASSWORD, type RunningProduct } from '../../demo/server';

/** Signs the whole browser context in, through the product's own form endpoint. */
export async function signIn(context: BrowserContext, product: RunningProduct, user: string) {
  const response = await context.request.post(`${product.origin}/login`, {
    form: { username: user, password: PASSWORD },
    maxRedirects: 0,
  });
  if (response.status() !== 303) throw new Error(`${product.name} has no account "${user}".`);
}

/** Waits until the product has drawn its screen. */
export async function drawn(page: Page) {
  await page.locator('.app:not([aria-busy])').first().waitFor();
}

/** Signs in as `user` and opens a path of the product, by default its first page. */
export async function openAs(page: Page, product: RunningProduct, user: string, path?: string) {
  await signIn(page.context(), product, user);
  await page.goto(path ? product.origin + path : product.url);
  await drawn(page);
}

/** The account's roles, as a persona. */
export function personaOf(product: RunningProduct, user: string) {
  const account = product.accounts.find((candidate) => candidate.user === user);
  if (!account) throw new Error(`${product.name} has no account "${user}".`);
  return { user, assignments: account.roles };
}
