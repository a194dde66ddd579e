import type { Page } from 'playwright-core';
import { PASSWORD, type RunningProduct } from '@/demo/server';

export async function signInToPractice(page: Page, product: RunningProduct, user: string): Promise<void> {
  await page.goto(`${product.origin}/login`);
  await page.getByLabel('User name').fill(user);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.waitForURL(({ pathname }) => pathname !== '/login');
}
