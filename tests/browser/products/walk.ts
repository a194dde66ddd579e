import { expect } from '../fixtures';
import { drawn, personaOf, signIn } from '../practice';

const MENUS_OPENED = 2;

/** The product's own part of the page, which in Workflow Studio's classic pages is an iframe. */
const contentOf = (page) => (page.url().includes('/classic/') ? page.frameLocator('#gsft_main') : page);

/** The report, once the page is drawn and scanned and its replies are filed. */
export async function atRest(lens, page) {
  await drawn(page);
  await drawn(contentOf(page));
  expect(await lens.send('network.settle', { tabId: await lens.tabIdOf(page), timeoutMs: 30_000 })).toBe(true);
  return lens.settled(page);
}

export async function turnOn(lens, product) {
  await lens.turnOn(product.url, {
    profileId: product.id,
    apiOrigins: product.apiOrigin === product.origin ? [] : [product.apiOrigin],
  });
}

/** Opens the first few row menus, since a closed menu says nothing of what is in it. */
async function openMenus(lens, page) {
  const triggers = await page.locator('main [aria-haspopup="menu"]').all();
  for (const [at, trigger] of triggers.slice(0, MENUS_OPENED).entries()) {
    await trigger.click();
    await page.locator('[role=menu]').waitFor({ state: 'attached' });
    const items = await page.getByRole('menuitem').allInnerTexts();
    // The report also has the menus of earlier loads, so only a page at rest shows that this one was read.
    const { opened, controls } = (await lens.settled(page)).page;
    expect(opened.length).toBeGreaterThan(at);
    expect(controls.map(({ name }) => name)).toEqual(expect.arrayContaining(items));
    await page.keyboard.press('Escape');
  }
  if (triggers.length) await lens.settled(page);
}

/** Walks a product in tabs that are kept from one account to the next, since a new tab costs more than a page. */
export async function startWalk(lens, product) {
  await turnOn(lens, product);
  lens.context.setDefaultTimeout(30_000);
  const tabs = [];

  async function visit(page, path, persona, mode) {
    await page.goto(`${product.origin}/login`);
    await lens.view(page, persona, { mode, quiet: true });
    await page.goto(product.origin + path);
    await atRest(lens, page);
    await openMenus(lens, page);
    return page;
  }

  /** Signs in, and opens each path in a tab that has the view from its first request on. */
  return async (user, paths, mode = 'signed-in') => {
    while (tabs.length < paths.length) tabs.push(await lens.context.newPage());
    await Promise.all(tabs.filter((tab) => tab.url() !== 'about:blank').map((tab) => lens.view(tab)));
    await signIn(lens.context, product, user);
    await tabs[0].bringToFront();
    return Promise.all(paths.map((path, at) => visit(tabs[at], path, personaOf(product, user), mode)));
  };
}

/** Activates a control as a user would: in its row, through its menu, and on through its dialog. */
export async function use(
  lens,
  page,
  { name, controlRole = 'button', openedBy = [], rows = [] },
  { ifOffered = false } = {},
) {
  await page.bringToFront();
  const content = contentOf(page);
  const row = content.locator('tr, [role="row"], article').filter({ hasText: new RegExp(rows[0] ?? '') });
  const place = rows[0] ? row.first() : content;
  const named = (within, role, label) => within.getByRole(role, { name: label, exact: true }).first();
  if (openedBy[0]) await named(place, 'button', openedBy[0]).click();
  const control = named(openedBy[0] ? content : place, controlRole, name);
  if (ifOffered && !((await control.isVisible()) && (await control.isEnabled()))) return page.keyboard.press('Escape');
  await (controlRole === 'combobox' ? control.dispatchEvent('change') : control.click());
  const confirm = content.locator('dialog[open] footer > :last-child');
  if (await confirm.count()) await confirm.click();
  return atRest(lens, page);
}
