import axe from 'axe-core';
import { expect, test } from './fixtures';

/** Holds a panel to the interface's rules, in light and dark, and leaves a screenshot of each with the results. */
export async function expectUsable(panel, name) {
  await panel.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light']) {
    await panel.emulateMedia({ colorScheme });
    await panel.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`) });
    const { violations } = await panel.evaluate(() => globalThis.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
  const size = panel.viewportSize();
  await panel.setViewportSize({ ...size, width: 320 });
  const tooWide = await panel
    .locator('html, .view, .dialog, .details-body')
    .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.className));
  expect(tooWide).toEqual([]);
  await panel.setViewportSize(size);
}

/** Clicks a copy button and gives what reached the clipboard, by pasting it. */
export async function copiedBy(panel, name) {
  await panel.getByRole('button', { name }).click();
  await expect(panel.getByText('Copied', { exact: true })).toBeVisible();
  await panel.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
  await panel.keyboard.press('ControlOrMeta+V');
  return panel.locator('body > textarea').evaluate((box) => (box.remove(), box.value));
}
