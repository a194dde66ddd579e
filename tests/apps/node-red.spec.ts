import { bannerOf, marksOf } from '../browser/fixtures';
import { openBind, pick, point } from '../browser/ledger';
import { expect, test } from './fixtures';
import { signInAs } from './walk';

const buttonOf = (page, node) => page.locator(`#${node} .red-ui-flow-node-button-button`);

async function openEditor(lens, page, nodeRed, user, site = {}) {
  await signInAs(lens, nodeRed, user);
  await lens.turnOn(nodeRed.url, site);
  await page.goto(nodeRed.url);
  await buttonOf(page, 'inj1').waitFor();
  await expect(page.locator('#red-ui-loading-progress')).toBeHidden();
  return lens.settled(page);
}

/** Clicks a node's button, and gives the status of the request that this sends. */
async function press(page, node) {
  const reply = page.waitForResponse((response) => response.url().includes(`/${node}`));
  await buttonOf(page, node).click();
  return (await reply).status();
}

const resultNamed = async (lens, page, name) => (await lens.report(page)).results.find((each) => each.name === name);

test('an admin who previews viewer sees inject, debug and Deploy marked, and cannot fire them', async ({
  lens,
  page,
  nodeRed,
}) => {
  await openEditor(lens, page, nodeRed, 'admin');
  await expect.poll(async () => (await lens.report(page)).site.profileId).toBe('node-red');
  await lens.view(page, 'viewer');
  await expect
    .poll(() => marksOf(page))
    .toEqual(['Debug toggle: should be disabled', 'Deploy: should be disabled', 'Inject button: should be disabled']);
  await page.screenshot({ path: test.info().outputPath('preview.png') });

  const orders = () => page.evaluate(() => globalThis.$.getJSON('context/global/orders').then(({ msg }) => msg));
  const before = await orders();
  await buttonOf(page, 'inj1').click();
  await lens.settled(page);
  expect(await orders()).toBe(before);
  expect(await lens.findings(page)).toEqual([]);

  await bannerOf(page).getByRole('button', { name: 'Exit' }).click();
  await expect.poll(() => marksOf(page)).toEqual([]);
  expect(await press(page, 'inj1')).toBe(200);
  await expect.poll(orders).not.toBe(before);
});

test('viewer is offered inject and debug, and each 401 is the evidence of a finding', async ({
  lens,
  page,
  nodeRed,
}) => {
  await openEditor(lens, page, nodeRed, 'viewer', { profileId: 'node-red' });
  await lens.view(page, 'viewer', { mode: 'signed-in' });
  for (const [node, name, path] of [
    ['inj1', 'Inject button', '/inject/inj1'],
    ['dbg1', 'Debug toggle', '/debug/dbg1/disable'],
  ]) {
    expect(await press(page, node)).toBe(401);
    await expect
      .poll(async () => (await resultNamed(lens, page, name)).evidence[0])
      .toMatchObject({
        class: 'refused',
        account: { user: 'viewer', proof: 'endpoint' },
        request: { method: 'POST', url: nodeRed.url + path, status: 401 },
      });
  }
  expect(await lens.findings(page)).toEqual(['exposed-control: Debug toggle', 'exposed-control: Inject button']);

  await page.locator('#red-ui-header-button-sidemenu').click();
  await expect
    .poll(() => lens.findings(page))
    .toEqual(
      ['Debug toggle', 'Inject button', 'Manage palette', 'Settings'].map((name) =>
        expect.stringContaining(`exposed-control: ${name}`),
      ),
    );
});

test('admin gets no finding', async ({ lens, page, nodeRed }) => {
  await openEditor(lens, page, nodeRed, 'admin', { profileId: 'node-red' });
  await lens.view(page, 'admin', { mode: 'signed-in' });
  for (const node of ['inj1', 'dbg1', 'dbg1']) expect(await press(page, node)).toBeLessThan(300);
  await page.locator('#red-ui-header-button-sidemenu').click();
  for (const name of ['Inject button', 'Debug toggle']) {
    await expect.poll(() => resultNamed(lens, page, name)).toMatchObject({ backend: 'allowed', verdict: 'agrees' });
  }
  await lens.settled(page);
  expect(await lens.findings(page)).toEqual([]);
});

test('with no profile and no catalog, the two refusals are still findings', async ({ lens, page, nodeRed }) => {
  await openEditor(lens, page, nodeRed, 'viewer', { profileId: null });
  await lens.view(page, 'viewer', { mode: 'signed-in' });
  // With no identity endpoint, only the requests that succeed show that a 401 is not the end of the sign-in.
  await openEditor(lens, page, nodeRed, 'viewer');
  for (const node of ['inj1', 'dbg1']) {
    await press(page, node);
    await lens.settled(page);
  }
  await expect.poll(() => lens.findings(page)).toEqual(Array(2).fill(expect.stringMatching(/^exposed-control/)));
});

test('with no profile, pointing at the inject button binds it and not the debug toggle', async ({
  lens,
  page,
  nodeRed,
}) => {
  await openEditor(lens, page, nodeRed, 'admin', { profileId: null, catalogId: 'node-red' });
  const panel = await openBind(lens, page);
  await point(panel, page, buttonOf(page, 'inj1'));
  await panel.getByLabel('Call it').fill('Inject');
  await pick(panel, 'inject.write');
  await openEditor(lens, page, nodeRed, 'admin');
  await lens.view(page, 'viewer');
  await expect.poll(() => marksOf(page)).toContain('Inject: should be disabled');
  const { profile } = await lens.send('tab.documents', { tabId: await lens.tabIdOf(page) });
  const found = page.locator(profile.bindings[0].control.selector);
  await expect(found).toHaveCount(1);
  await expect(found.and(buttonOf(page, 'inj1'))).toHaveCount(1);
});
