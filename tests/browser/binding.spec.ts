import { bannerOf, expect, marksOf } from './fixtures';
import { expectUsable } from './look';
import { catalog, itemOf, listOf, openBind, pick, point, test } from './ledger';

const bindingsOf = async (lens, page) =>
  (await lens.send('tab.documents', { tabId: await lens.tabIdOf(page) })).profile?.bindings;

test('a sure match binds at once, and a suggestion counts only once it is accepted', async ({ lens, page, ledger }) => {
  await ledger.open('clerk', { catalogId: catalog.id });
  await lens.view(page, 'Clerk', { mode: 'signed-in' });
  const panel = await openBind(lens, page);
  await expect(itemOf(panel, 'Bound', 'Delete')).toContainText('Delete invoices, by its name');
  await expect(itemOf(panel, 'Suggestions', 'Void invoice')).toContainText('Needs Edit invoices?');
  expect(await lens.findings(page)).toEqual(['exposed-control: Delete']);
  await expectUsable(panel, 'suggestions');

  const accept = async () => {
    await itemOf(panel, 'Suggestions', 'Void invoice').getByRole('button', { name: 'Accept' }).press('Enter');
    await expect(panel.getByRole('dialog')).toContainText('It adds 1 finding');
    expect(await lens.findings(page)).toEqual(['exposed-control: Delete']);
    await panel.getByRole('button', { name: 'Save', exact: true }).press('Enter');
    await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: Delete', 'exposed-control: Void invoice']);
  };
  await accept();
  await expect(panel.locator('summary', { hasText: 'Suggestions' })).toBeFocused();
  await panel.getByRole('button', { name: 'Undo' }).click();
  await expect.poll(() => bindingsOf(lens, page)).toEqual([]);
  await accept();

  await itemOf(panel, 'Bound', 'Delete').getByRole('button', { name: 'Change…' }).click();
  await panel.getByRole('button', { name: 'It needs no capability' }).click();
  await expect(panel.getByRole('dialog')).toContainText('It removes 1 finding');
  await panel.getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: Void invoice']);
});

test('a rejected suggestion stays away after a reload, until it is restored', async ({ lens, page, ledger }) => {
  await ledger.open('admin', { catalogId: catalog.id });
  const panel = await openBind(lens, page);
  await itemOf(panel, 'Suggestions', 'Void invoice').getByRole('button', { name: 'Reject' }).click();
  await expect(itemOf(panel, 'Suggestions', 'Void invoice')).toHaveCount(0);
  await page.reload();
  const { controls } = (await lens.settled(page)).page;
  expect(controls.find(({ name }) => name === 'Void invoice')).not.toHaveProperty('suggested');

  await (await listOf(panel, 'Rejected')).getByRole('button', { name: 'Restore' }).click();
  await expect(itemOf(panel, 'Suggestions', 'Void invoice')).toBeVisible();
});

test('pointing at an unnamed shape binds it in every row, after a reload too', async ({ lens, page, ledger }) => {
  await ledger.open('admin', { catalogId: catalog.id });
  const panel = await openBind(lens, page);
  await point(panel, page, page.locator('circle').nth(1));
  await expect(panel.getByRole('dialog')).toContainText('3 elements on this page');
  await expectUsable(panel, 'choice');
  await panel.getByLabel('Call it').fill('Send dot');
  await pick(panel, 'Send reminders');
  expect(ledger.writes).toEqual([]);
  expect((await bindingsOf(lens, page))[0].control).toEqual({ selector: 'circle', page: '/invoices' });

  // Every load has other ids and classes, and this one has another row.
  ledger.invoices.unshift('acme_late');
  await page.reload();
  await lens.view(page, 'Clerk');
  await expect.poll(() => marksOf(page)).toEqual(expect.arrayContaining(['Send dot: should be disabled']));
  const { results } = await lens.settled(page);
  expect(results.find(({ name }) => name === 'Send dot')).toMatchObject({ instances: 4, catalog: 'deny' });
});

test('of two alike shapes in a row, only the one pointed at is bound', async ({ lens, page, ledger }) => {
  await ledger.open('admin', { catalogId: catalog.id });
  const panel = await openBind(lens, page);
  await point(panel, page, page.locator('tbody tr').first().locator('rect').nth(1));
  await pick(panel, 'Edit invoices');
  await page.reload();
  const { selector } = (await bindingsOf(lens, page))[0].control;
  const widths = await page.locator(selector).evaluateAll((all) => all.map((each) => each.getAttribute('width')));
  expect(widths).toEqual(['18', '18', '18']);
});

const drawn = (path) => `<svg width="16" height="16"><path d="${path}"/></svg>`;
for (const [kind, icons] of Object.entries({
  'inline SVG': ['M1 1h9v9z', 'M2 2h9v12H2z', 'M1 8l7-7 7 7z'].map(drawn),
  images: ['a', 'b', 'c'].map((name) => `<img src="/${name}.svg" width="16" height="16">`),
  'test ids': ['Eye', 'Bolt', 'Flag'].map((name) => `<svg width="16" height="16" data-testid="${name}Icon"/>`),
})) {
  test(`three icon buttons of ${kind} are three controls, and pointing binds one on every page of its kind`, async ({
    lens,
    page,
    serve,
  }) => {
    const row = (name) => `<tr><td>${name}<td>${icons.map((icon) => `<button class="btn">${icon}</button>`).join('')}`;
    const project = (name) =>
      `<h1>${name}</h1><table>${['Tea', 'Milk'].map(row).join('')}</table><button class="btn">Help</button>`;
    const origin = await serve({ '/projects/apollo': project('Apollo'), '/projects/hermes': project('Hermes') });
    await lens.send('library.saveCatalog', { catalog });
    await lens.turnOn(origin, { catalogId: catalog.id });
    await page.goto(`${origin}/projects/apollo`);
    expect((await lens.settled(page)).page.controls).toHaveLength(4);
    const panel = await openBind(lens, page);
    await point(panel, page, page.locator('tr').first().locator('button').nth(1));
    await pick(panel, 'Delete invoices');

    await page.goto(`${origin}/projects/hermes`);
    await lens.view(page, 'Clerk', { apply: true });
    const disabled = () => page.locator('body button.btn').evaluateAll((all) => all.map((each) => each.disabled));
    await expect.poll(disabled).toEqual([false, true, false, false, true, false, false]);
  });
}

test('pointing works by keyboard, on a control that Preview bars, and Escape ends it', async ({
  lens,
  page,
  ledger,
}) => {
  await ledger.open('admin', { catalogId: catalog.id });
  await lens.view(page, 'Clerk');
  const panel = await openBind(lens, page);
  const start = panel.getByRole('button', { name: 'Point at a control' });
  await start.press('Enter');
  await expect(bannerOf(page)).toContainText('Click the control to bind');
  await expect(start).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Escape');
  await expect(start).toHaveAttribute('aria-pressed', 'false');

  await start.press('Enter');
  await expect(bannerOf(page)).toContainText('Click the control to bind');
  await page.getByRole('button', { name: 'Delete' }).first().press('Enter');
  await expect(panel.getByRole('dialog', { name: 'Bind “Delete”' })).toContainText('It needs Delete invoices now');
  await pick(panel, 'View invoices');
  await expect.poll(() => marksOf(page)).toEqual([]);
  expect(ledger.writes).toEqual([]);
});

test('using a control teaches its request, with the id made a pattern', async ({ lens, page, ledger }) => {
  await ledger.open('admin', { catalogId: catalog.id });
  const panel = await openBind(lens, page);
  await page.getByRole('button', { name: 'Delete' }).first().click();
  await expect(itemOf(panel, 'Requests learned', 'Delete')).toContainText('DELETE /api/invoices/{id}');
  await itemOf(panel, 'Requests learned', 'Delete').getByRole('button', { name: 'Keep' }).click();
  await expect(itemOf(panel, 'Requests learned', 'Delete')).toHaveCount(0);

  await page.locator('circle').first().click();
  await itemOf(panel, 'Requests learned', 'Unnamed element').getByRole('button', { name: 'Bind…' }).click();
  await pick(panel, 'Send reminders');
  await expect
    .poll(() => bindingsOf(lens, page))
    .toMatchObject([
      { requires: { allOf: ['Send reminders'] }, requests: [{ method: 'POST', url: '/api/invoices/{id}/remind' }] },
      { requires: { allOf: ['Delete invoices'] }, requests: [{ method: 'DELETE', url: '/api/invoices/{id}' }] },
    ]);
});

test('coverage lists unbound controls, capabilities never seen and lost bindings', async ({ lens, page, ledger }) => {
  await ledger.open('admin', { catalogId: catalog.id });
  const panel = await openBind(lens, page);
  const neverSeen = await listOf(panel, 'Capabilities never seen');
  await expect(neverSeen).toContainText('Close the books');
  await expect(neverSeen).not.toContainText('Delete invoices');
  await listOf(panel, 'Unbound controls');
  await itemOf(panel, 'Unbound controls', 'Finalise').getByRole('button', { name: 'Bind…' }).click();
  await pick(panel, 'Close the books');
  await expect(neverSeen).not.toContainText('Close the books');

  ledger.finalise = 'Wrap up';
  await page.reload();
  const lost = await listOf(panel, 'Bindings that match nothing here');
  await expect(lost).toContainText('button “Finalise” on /invoices');
  await expectUsable(panel, 'coverage');
  await lost.getByRole('button', { name: 'Remove' }).click();
  await expect.poll(() => bindingsOf(lens, page)).toEqual([]);
});

test('a control that is bound anew is not missed against the admin’s older view', async ({ lens, page, ledger }) => {
  await ledger.open('admin', { catalogId: catalog.id });
  await lens.view(page, 'Owner');
  await lens.settled(page);
  await lens.view(page, 'Owner', { mode: 'signed-in' });
  const panel = await openBind(lens, page);
  await itemOf(panel, 'Bound', 'Delete').getByRole('button', { name: 'Change…' }).click();
  await pick(panel, 'Close the books');
  await expect(itemOf(panel, 'Bound', 'Delete')).toContainText('Close the books');
  await lens.settled(page);
  expect(await lens.findings(page)).toEqual([]);
});

test('with no catalog, a refusal is a finding, and two accounts draft a catalog', async ({ lens, page, ledger }) => {
  await ledger.open('admin');
  const panel = await openBind(lens, page);
  const record = panel.getByRole('button', { name: 'Record the admin’s view' });
  await expectUsable(panel, 'no-catalog');
  await record.click();
  await expect.poll(async () => (await lens.settled(page)).hasReference).toBe(true);
  await record.click();
  await expect(bannerOf(page)).toHaveCount(0);

  await ledger.open('clerk');
  await panel.getByLabel('Role of this account').fill('Clerk');
  await panel.getByRole('button', { name: 'Check as this role' }).click();
  await expect(bannerOf(page)).toContainText('Clerk');
  await page.getByRole('button', { name: 'Delete' }).first().click();
  await expect.poll(() => lens.findings(page)).toEqual(['exposed-control: Delete']);
  await lens.settled(page);

  await panel.getByRole('button', { name: 'Compare Clerk with the admin' }).click();
  await expect(panel.getByRole('list', { name: 'Capabilities found' }).getByRole('listitem')).toContainText([
    'refused',
    'not shown',
  ]);
  await panel.getByLabel(/^Name of Finalise/).fill('Close the books');
  await expectUsable(panel, 'draft');
  await panel.getByLabel('The admin’s role').fill('clerk');
  await panel.getByRole('button', { name: 'Save the draft' }).click();
  await expect(panel.getByRole('alert')).toContainText('cannot both be called "Clerk"');
  await panel.getByLabel('The admin’s role').fill('Owner');
  await panel.getByRole('button', { name: 'Save the draft' }).click();
  await expect(itemOf(panel, 'Bound', 'Delete')).toContainText('Delete (Invoices)');

  await lens.view(page);
  await ledger.open('admin');
  await lens.view(page, 'Clerk');
  await expect
    .poll(async () => [...new Set(await marksOf(page))])
    .toEqual(['Delete: table and app differ', 'Finalise: should be disabled']);

  await panel.getByLabel('Role of this account').fill('Auditor');
  await panel.getByRole('button', { name: 'Check as this role' }).click();
  await expect(bannerOf(page)).toContainText('Auditor');
  const documents = await lens.send('tab.documents', { tabId: await lens.tabIdOf(page) });
  expect(documents.catalog.roles.map(({ name }) => name)).toEqual(['Owner', 'Clerk', 'Auditor']);
});
