import { expect, marksOf } from './fixtures';
import { itemOf, pick, point, test } from './ledger';
import { choose, downloaded, openOptions, press, save } from './library/options';

const MARKS = ['Delete', 'Send reminders', 'Void invoice'].map((name) => `${name}: should be disabled`);
const markedOn = async (page) => [...new Set(await marksOf(page))];

test('a tester goes from a role table to marks, and a colleague gets the same from one file', async ({
  lens,
  newLens,
  page,
  ledger,
}) => {
  await page.goto(`${ledger.origin}/manual`);
  const panel = await lens.panel(page);
  await press(panel, 'Import the table on this page');
  await save(panel);

  await page.goto(`${ledger.origin}/invoices`);
  await panel.getByRole('button', { name: /^Use “Ledger.*” on this site$/ }).click();
  await panel.getByRole('tab', { name: 'Bind' }).click();
  await itemOf(panel, 'Suggestions', 'Void invoice').getByRole('button', { name: 'Accept' }).click();
  await expect(itemOf(panel, 'Bound', 'Void invoice')).toContainText('Edit invoices');
  await point(panel, page, page.locator('circle').first());
  await pick(panel, 'Send reminders');

  await panel.getByRole('tab', { name: 'See this page' }).click();
  await expect(panel.getByLabel('This site is…').locator('option:checked')).toHaveText(/^Ledger/);
  await press(panel, 'Clerk');
  await page.bringToFront();
  await expect.poll(() => markedOn(page)).toEqual(MARKS);
  const file = await downloaded(await openOptions(lens), 'Export team file');

  const clean = await newLens();
  const options = await openOptions(clean);
  await choose(options, 'rolelens-team.json', file);
  await save(options, 'Accept and import');
  const theirPage = await clean.context.newPage();
  await theirPage.goto(`${ledger.origin}/invoices`);
  const theirPanel = await clean.panel(theirPage);
  await theirPanel.getByRole('button', { name: /^Turn on for/ }).click();
  await press(theirPanel, 'Clerk');
  await theirPage.bringToFront();
  await expect.poll(() => markedOn(theirPage)).toEqual(MARKS);
  expect(ledger.writes).toEqual([]);
});
