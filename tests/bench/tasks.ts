// The longest task of ours in the situations that the ratios do not cover.
import { setTimeout as pause } from 'node:timers/promises';
import { distinctButtons, wordOf } from './page';
import { persona } from './stage';
import { traced } from './trace';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

async function longestTask({ lens }, page, work) {
  const trace = await traced(page, async () => {
    await page.evaluate(() => console.timeStamp('start'));
    await work();
    await pause(1500);
    await lens.settled(page);
  });
  return trace.longestTask();
}

/** 2,000 roles by 20,000 capabilities, with 700,000 grants. */
function largestCatalog() {
  const names = times(20_000, (at) => `${['Edit', 'View', 'Delete', 'Create'][at % 4]} ${wordOf(at >> 2)}`);
  return {
    format: 'rolelens-catalog',
    version: 1,
    id: 'largest',
    name: 'Largest',
    sources: [{ id: 'roles', title: 'Roles' }],
    capabilities: ['Edit processes', ...names.slice(1)].map((name) => ({ name })),
    roles: times(2000, (at) => ({ name: `Team ${at}`, allow: names.slice(at * 5 + 1, at * 5 + 351) })),
  };
}

/** It leaves the site with another catalog, so it comes last. */
export async function measureTasks(stage, controls) {
  const { lens } = stage;
  const tasks = {};
  const table = await stage.previewTab();
  const onTable = (work) => longestTask(stage, table.page, work);
  await table.fill(controls);
  await pause(1500);
  await lens.settled(table.page);
  const { x, y } = await table.page.locator('button[title]').first().boundingBox();
  tasks.click = await onTable(() => table.page.mouse.click(x + 4, y + 4));
  tasks.apply = await onTable(() => lens.view(table.page, persona('Automation User'), { apply: true }));
  tasks.exit = await onTable(() => lens.view(table.page));
  await table.page.close();

  const { page, fill } = await stage.previewTab();
  const add = (html) =>
    page
      .locator('main')
      .evaluate((main, html) => (main.insertAdjacentHTML('beforeend', html), main.offsetHeight), html);
  tasks.distinctControls = await longestTask(stage, page, () => add(distinctButtons(controls)));

  await page.reload();
  await lens.view(page);
  await fill(controls);
  await lens.send('library.saveCatalog', { catalog: largestCatalog() });
  tasks.largestCatalog = await longestTask(stage, page, async () => {
    await lens.turnOn(page.url(), { profileId: null, catalogId: 'largest' });
    for (const role of ['Team 1', 'Team 2']) await lens.view(page, role);
  });
  await page.close();
  return tasks;
}
