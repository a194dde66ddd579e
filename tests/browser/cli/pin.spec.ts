import { pinIcon } from '@/entrypoints/cli/open/pin';
import { expect, test } from '../fixtures';

test('the icon is pinned to the toolbar', async ({ lens }) => {
  const bridge = await lens.bridgePage();
  const isPinned = () => bridge.evaluate(async () => (await chrome.action.getUserSettings()).isOnToolbar);
  expect(await isPinned()).toBe(false);
  expect(await pinIcon(lens)).toBe(true);
  expect(await isPinned()).toBe(true);
});
