import { build } from 'esbuild';
import { expect } from './fixtures';
import { html, ordersTable, test } from './shop';

const controlsOf = async (lens, page) => (await lens.settled(page)).page.controls;
const namesOf = async (lens, page) =>
  (await controlsOf(lens, page)).map(({ name, icon, bound }) => name || icon || bound?.id).sort();
const named = async (lens, page, name) => (await controlsOf(lens, page)).find((control) => control.name === name);

/** Puts what these modules of the scan export on the page, as `window.scan`. */
async function addScanModules(page, ...modules) {
  const contents = modules.map((name) => `export * from './${name}';`).join('');
  const stdin = { contents, resolveDir: 'entrypoints/agent.content/scan' };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, globalName: 'scan' });
  await page.addScriptTag({ content: outputFiles[0].text });
}

test('controls are found in shadow roots and frames, and hidden ones are not', async ({ lens, page, shop }) => {
  await shop({
    '/': html(`<button>Native</button><div role="menuitem">ARIA</div><span class="btn">Styled</span>
      <button><i class="fa fa-trash"></i></button><svg><rect class="refund" width="20" height="20"/></svg>
      <label><input type="checkbox" style="display:none">Switch</label>
      <div id="open"></div><x-closed></x-closed><iframe src="/frame"></iframe><iframe srcdoc="<button>Inline</button>"></iframe>
      <button hidden>Hidden</button><button style="visibility:hidden">Invisible</button>
      <div style="position:absolute;left:-9999px"><button>Parked</button></div>
      <div style="overflow:auto;width:100px"><button style="margin-left:3000px">Scrolled</button></div>
      <script>
        const outer = document.querySelector('#open').attachShadow({ mode: 'open' });
        outer.innerHTML = '<button>Open</button><x-inner></x-inner>';
        outer.lastChild.attachShadow({ mode: 'open' }).innerHTML = '<button>Nested</button>';
        document.querySelector('x-closed').attachShadow({ mode: 'closed' }).innerHTML = '<button>Closed</button>';
      </script>`),
    '/frame': html('<a href="/">Framed</a>'),
  });
  await expect
    .poll(() => namesOf(lens, page))
    .toEqual([
      'ARIA',
      'Closed',
      'Framed',
      'Inline',
      'Native',
      'Nested',
      'Open',
      'Scrolled',
      'Styled',
      'Switch',
      'refund',
      'trash',
    ]);
  await page.evaluate(() => document.querySelector('iframe').remove());
  await expect.poll(() => namesOf(lens, page)).not.toContain('Framed');
});

test('every usual way of disabling is seen, and look-alikes are not', async ({ lens, page, shop }) => {
  await shop(`<button disabled>a</button><fieldset disabled><button>b</button></fieldset><a href="#" aria-disabled="true">c</a>
    <a href="#" class="ui-state-disabled" style="pointer-events:none">d</a><ul><li class="disabled"><a href="#">e</a></ul><a href="#" tabindex="-1" style="pointer-events:none">f</a>
    <button class="disabled:opacity-50 not-disabled">g</button><button aria-disabled="false">h</button>
    <div style="pointer-events:none"><div><div><button>i</button></div></div></div>
    <a href="#" style="pointer-events:none">j, which the keyboard reaches</a>`);
  const controls = await controlsOf(lens, page);
  expect(controls.filter(({ instances }) => instances[0].state === 'offered').map(({ name }) => name)).toEqual([
    'g',
    'h',
    'i',
    'j, which the keyboard reaches',
  ]);
  expect(controls).toHaveLength(10);
});

test('the same control in many rows or cards is one control, whatever their order', async ({ lens, page, shop }) => {
  const card = (name) => `<div class="x1"><h3>${name}</h3><button>Archive</button></div>`;
  await shop(
    `<h1>Orders</h1>${ordersTable([
      ['Tea', 'a'],
      ['Jam', 'b'],
    ])}<h2>Drafts</h2><div>${card('One')}${card('Two')}</div>`,
  );
  const summary = async () =>
    (await controlsOf(lens, page)).map(({ key, instances }) => [key, ...instances.map(({ row }) => row).sort()]).sort();
  const expected = [
    ['/|Drafts|Archive', 'One', 'Two'],
    ['/|Orders|#delete', 'Jam', 'Tea'],
  ];
  expect(await summary()).toEqual(expected);
  await page.evaluate(() => document.querySelector('tbody').append(document.querySelector('tbody tr')));
  expect(await summary()).toEqual(expected);
});

test('a fieldset disables its controls whatever its role, but not those of its legend', async ({
  lens,
  page,
  shop,
}) => {
  await shop(`<fieldset disabled role="none"><legend><button>Unlock</button></legend><p><button>Save</button></fieldset>
    <fieldset><button>Send</button></fieldset>`);
  const states = (await controlsOf(lens, page)).map(({ name, instances }) => `${name} ${instances[0].state}`);
  expect(states).toEqual(['Unlock offered', 'Save disabled', 'Send offered']);
});

test('controls of one name in different rows are told apart by section and selector', async ({ lens, page, shop }) => {
  const table = (rows) => `<table>${rows.map(([name, control]) => `<tr><td>${name}<td>${control}`).join('')}</table>`;
  const undo = '<button>Undo</button>';
  await shop(`<h2>Open</h2>${table([
    ['Tea', undo],
    ['Jam', '<button class="refund">Undo</button>'],
    ['Rye', undo],
  ])}
    <h2>Closed</h2>${table([['Oil', undo]])}`);
  const rowsByKey = (await controlsOf(lens, page)).map(({ key, instances }) => [
    key,
    ...instances.map(({ row }) => row),
  ]);
  expect(rowsByKey).toEqual([
    ['/|Open|Undo', 'Tea', 'Rye'],
    ['/|Open|#refund', 'Jam'],
    ['/|Closed|Undo', 'Oil'],
  ]);
});

test('a grid’s row that has no box of its own is a row of the page, until it is hidden', async ({
  lens,
  page,
  shop,
}) => {
  const row = (name) =>
    `<div role="row" style="display:contents"><div role="gridcell">${name}</div><div role="gridcell"></div></div>`;
  await shop(`<div role="grid" style="display:grid;grid-template-columns:1fr 1fr">${row('Tea')}${row('Jam')}</div>`);
  const labels = async () => (await lens.settled(page)).page.rows.map(({ label }) => label);
  expect(await labels()).toEqual(['Tea', 'Jam']);
  await page.evaluate(() => (document.querySelector('[role=row]').style.display = 'none'));
  await expect.poll(labels).toEqual(['Jam']);
});

test('a row has one label, with and without the box that selects it', async ({ lens, page, shop }) => {
  const box = '<th><label class="screen-reader-text" for="box">Select Tea</label><input id="box" type="checkbox">';
  await shop(`<table><tr>${box}<td>Tea<td><button>Edit</button><tr><th><td>Jam<td><button>Edit</button></table>`);
  expect((await lens.settled(page)).page.rows.map(({ label }) => label)).toEqual(['Tea', 'Jam']);
});

test('a row that ends in a heading cell is data, unless it is the title of a group', async ({ lens, page, shop }) => {
  await shop(`<table><thead><tr><th>Pick<th>Name<tbody><tr><th colspan="2">Drinks
    <tr><td><input type="checkbox"><th><a href="/1">Tea</a><tr><th><a href="/2">Jam</a><tfoot><tr><th>Pick<th>Name</table>`);
  expect((await lens.settled(page)).page.rows.map(({ label }) => label)).toEqual(['Tea', 'Jam']);
});

test('a card is not labelled by the captions of its fields', async ({ lens, page, shop }) => {
  const card = (name) => `<div class="x1"><b>${name}</b><h5>Due</h5>May<h5>Paid</h5>No<button>Archive</button></div>`;
  await shop(`<h1>Orders</h1><div>${card('One')}${card('Two')}</div>`);
  expect((await lens.settled(page)).page.rows.map(({ label }) => label)).toEqual(['One', 'Two']);
});

test('the parts of an accordion are no cards, and their buttons say whether they start open', async ({
  lens,
  page,
  shop,
}) => {
  const part = (name) => `<div class="x1"><button aria-expanded="true">${name}</button>
    <nav><a href="#all">All</a></nav>Changed today<button>View all</button></div>`;
  await shop(`<h1>Home</h1><div>${part('Orders')}${part('Drafts')}</div><details><summary>Help</summary></details>
    <button aria-haspopup="true" aria-expanded="true">More</button>`);
  const { rows, controls } = (await lens.settled(page)).page;
  expect(rows).toEqual([]);
  const states = Object.fromEntries(controls.map(({ name, startsOpen }) => [name, startsOpen]));
  expect(states).toEqual({ Orders: true, Drafts: true, Help: false });
});

test('a plain element that opens a menu is a control, if it shows a pointer', async ({ lens, page, shop }) => {
  await shop(`<h1>Home</h1><div style="cursor: pointer"><span class="kit-trigger">Actions</span> <span class="dropdown-toggle">Share</span>
    <div aria-haspopup="menu">More</div><span class="trigger-name">Nightly</span></div><span class="tip-trigger">Hint</span>`);
  expect((await lens.settled(page)).page.controls.map(({ name }) => name)).toEqual(['Actions', 'Share', 'More']);
});

test('a menu drawn elsewhere belongs to the row that opened it, and is remembered when closed', async ({
  lens,
  page,
  shop,
}) => {
  await shop(`<table><tr><td>Tea<td><button>More</button><tr><td>Jam<td><button>More</button></table>
    <script>onclick = ({ target }) => target.localName === 'button'
      ? document.body.insertAdjacentHTML('beforeend', '<div role="menu"><div role="menuitem">Delete</div></div>')
      : document.querySelector('[role=menu]').remove()</script>`);
  await page.getByRole('button').last().click();
  await lens.settled(page);
  await page.getByText('Tea').click();
  await expect(page.getByRole('menu')).toHaveCount(0);
  expect(await named(lens, page, 'Delete')).toMatchObject({
    popup: 'menu',
    openedBy: '/||More',
    instances: [{ row: 'Jam' }],
  });
  expect((await lens.report(page)).page.opened).toEqual([{ key: '/||More', row: 'Jam' }]);
});

test('a control that shows only while the page loads is not counted', async ({ lens, page, shop }) => {
  await shop(`<button>New order</button><button>Help</button>
    <script>fetch('/me').then(() => setTimeout(() => document.querySelector('button').remove(), 100))</script>`);
  await expect.poll(() => namesOf(lens, page)).toEqual(['Help']);
});

test('a route change starts a new page, and a control that CSS alone reveals is found', async ({
  lens,
  page,
  shop,
}) => {
  await shop(`<style>p:not(:hover) button{display:none}</style><p>Row <button>On hover</button></p>
    <main><button onclick="history.pushState(0, '', '/orders/42'); this.outerHTML = '<button>Ship</button>'">Open</button></main>`);
  await page.getByRole('button', { name: 'Open' }).click();
  expect((await controlsOf(lens, page)).map(({ key, openedBy }) => [key, openedBy])).toEqual([
    ['/orders/{id}||Ship', undefined],
  ]);
  await page.getByText('Row').hover();
  await expect.poll(() => named(lens, page, 'On hover')).toMatchObject({ transient: true });
});

test('a site is recognised by its title, unless the user has chosen', async ({ lens, page, shop, serve }) => {
  const chosen = await shop('<button>New order</button>');
  await lens.send('site.update', { siteId: chosen, profileId: null });
  await page.reload();
  expect((await lens.settled(page)).site.profileId).toBeUndefined();
  const other = await serve({ '/': html('<button>New order</button>') });
  await page.goto(other);
  await lens.turnOn(other);
  await expect.poll(async () => (await lens.report(page)).results[0]?.capability).toBe('Create orders');
});

test('the fast path gives the same names as the full computation', async ({ page }) => {
  const contents = [
    '',
    'Save',
    '  Save\n all ',
    '<svg><path/></svg>',
    '<svg><title>Bin</title></svg>',
    '<svg><text>T</text></svg>',
    '<i class="fa"></i> Save',
    '<span>Save</span>',
    '<span hidden>Gone</span>',
    '<span style="visibility:hidden">Gone</span>Save',
    '<span aria-hidden="true">x</span>Close',
    '<span>A</span><span>B</span>',
    'A<span style="display:block">B</span>',
    '<img alt="Logo">',
    '<i title="Tip"></i>',
    '<span aria-label="Inner">x</span>',
    '<b>Bold</b>',
    'A&nbsp;B',
    '<span><span>Deep</span></span>',
    'A<!-- c -->B',
    '<i></i>',
    '<span><img alt="Logo"></span>',
    '<span><i aria-label="Bin"></i></span>',
    '<svg><use href="#bin"/></svg>',
    '<span><input value="Typed"></span>',
  ];
  const attributes = [
    '',
    'title="Title"',
    'aria-label=" Label "',
    'aria-label=""',
    'aria-labelledby="other"',
    'id="labelled"',
  ];
  const kinds = [
    ['button', '', 'button'],
    ['a', 'href="#"', 'link'],
    ['div', 'role="menuitem"', 'menuitem'],
    ['div', 'role="tab"', 'tab'],
  ];
  const markup = kinds.flatMap(([tag, own, role]) =>
    attributes.flatMap((attribute) =>
      contents.map((content) => `<${tag} data-as="${role}" ${own} ${attribute}>${content}</${tag}>`),
    ),
  );
  const labels = ['', 'hidden', 'title="Title"', 'aria-label="Label"', 'aria-hidden="true"'].flatMap((own) =>
    contents.map((content) => [own, content]),
  );
  for (const [at, [own, content]] of labels.entries())
    markup.push(`<input data-as="checkbox" type="checkbox" id="f${at}"><label for="f${at}" ${own}>${content}</label>`);
  await page.setContent(`<p id="other">Other</p><label for="labelled">For</label>${markup.join('')}`);
  await addScanModules(page, 'name-of', 'markup');
  const compared = await page.evaluate(() =>
    [...document.querySelectorAll('[data-as]')]
      .map((element) => ({
        html: element.outerHTML,
        fast: window.scan.simpleName(window.scan.markupOf(element), element.dataset.as),
        full: window.scan.fullName(element),
      }))
      .filter(({ fast }) => fast !== undefined),
  );
  expect(compared.length).toBeGreaterThan(200);
  expect(compared.filter(({ fast, full }) => fast !== full)).toEqual([]);
});

test('a field takes the name of a label that comes or moves later', async ({ lens, page, shop }) => {
  await shop('<form><input type="checkbox" id="a"><input type="checkbox" id="b"><label for="a">Gift</label></form>');
  await page.evaluate(() => {
    document.querySelector('label').htmlFor = 'b';
    document.querySelector('form').insertAdjacentHTML('afterbegin', '<label for="a">Express</label>');
    document.querySelector('form').className = 'changed';
  });
  await expect.poll(() => namesOf(lens, page)).toEqual(['Express', 'Gift']);
});

test('deep in a long list, a control that its own or its row’s style takes away is still seen', async ({
  lens,
  page,
  shop,
}) => {
  const odd = {
    250: ['', 'class="off"'],
    260: ['class="locked"', ''],
    270: ['', 'style="position:absolute;left:-999px"'],
  };
  const rows = Array.from({ length: 300 }, (_, at) => {
    const [onRow, onButton] = odd[at] ?? ['', ''];
    return `<tr ${onRow}><td>Order ${at}<td><button tabindex="-1" ${onButton}>Delete</button>`;
  });
  await shop(`<style>.off, .locked button { pointer-events: none }</style><table>${rows.join('')}</table>`);
  const [{ instances }] = (await lens.settled(page)).page.controls;
  expect(instances).toHaveLength(299);
  expect(instances.filter(({ state }) => state === 'disabled').map(({ row }) => row)).toEqual([
    'Order 250',
    'Order 260',
  ]);
});

test('deep in a long list, another control or a row with other facts is measured for itself', async ({
  lens,
  page,
  shop,
}) => {
  const rows = Array.from({ length: 300 }, (_, at) => {
    const [owner, last] = at < 290 ? ['ann', ''] : ['<i>bob</i>', '<button tabindex="-1">Approve</button>'];
    return `<tr><td>Order ${at}<td class="owner">${owner}<td><button tabindex="-1">Delete</button>${last}`;
  });
  await shop(`<style>tr:has(i) button { pointer-events: none }</style><table>${rows.join('')}</table>`);
  const { controls } = (await lens.settled(page)).page;
  const disabled = ({ name, instances }) => [name, instances.filter(({ state }) => state === 'disabled').length];
  expect(controls.map(disabled)).toEqual([
    ['Delete', 10],
    ['Approve', 10],
  ]);
});

test('the record of a large page follows rows that come, change and go, over a stopped worker too', async ({
  lens,
  page,
  shop,
}) => {
  const row = (at) => `<tr id="r${at}"><td>Order ${at}<td><button>Delete</button>`;
  await shop(`<table>${Array.from({ length: 2500 }, (_, at) => row(at)).join('')}</table>`);
  const oddOnes = async () => {
    const { controls, rows, settled } = (await lens.report(page)).page;
    const { instances } = controls[0];
    const odd = instances.filter(({ row, state }) => state === 'disabled' || /^Order (5|6|9000)$/.test(row));
    return [settled, instances.length, rows.length, ...odd.map(({ row, state }) => `${row} ${state}`).sort()];
  };
  await page.evaluate((added) => {
    document.querySelector('tbody').insertAdjacentHTML('beforeend', added);
    document.querySelector('#r5').remove();
    document.querySelector('#r7 button').disabled = true;
  }, row(9000));
  await expect.poll(oddOnes).toEqual([true, 2500, 2500, 'Order 6 offered', 'Order 7 disabled', 'Order 9000 offered']);
  await lens.stopWorker(page);
  await page.evaluate(() => document.querySelector('#r6').remove());
  await expect.poll(oddOnes).toEqual([true, 2499, 2499, 'Order 7 disabled', 'Order 9000 offered']);
});

test('a card is not named after the heading of a field, nor a menu item after its key', async ({
  lens,
  page,
  shop,
}) => {
  const card = (name) =>
    `<div class="x1"><a href="/${name}">${name}</a><h4>Schedule</h4><h4>Owner</h4><button>Pause</button></div>`;
  const items = ['Import ctrl-i', 'Palette alt-⇧p', 'Save (⌘S)', 'Edit alt-text'];
  await shop(
    `<div>${card('One')}${card('Two')}</div><div role="menu">${items.map((item) => `<p role="menuitem">${item}</p>`).join('')}</div>`,
  );
  const controls = await controlsOf(lens, page);
  expect(controls.find(({ name }) => name === 'Pause').instances.map(({ row }) => row)).toEqual(['One', 'Two']);
  expect(controls.filter(({ popup }) => popup).map(({ name }) => name)).toEqual([
    'Import',
    'Palette',
    'Save',
    'Edit alt-text',
  ]);
});

test('what a style rule shows on hover is offered, and what stays hidden is not', async ({ lens, page, shop }) => {
  await shop(`<style>
      .parked { position: relative; left: -9999em } tr:hover .parked { left: 0 }
      .veiled { visibility: hidden } tr:hover .veiled { visibility: visible } .denied { visibility: hidden }
      .gone { display: none } tr { &:hover .gone { display: inline } } .never { display: none !important }
      .drawer { position: fixed; left: -500px } a:hover { top: 1px }
    </style><table><tr><td>Tea<td>
      <div class="parked"><button>Parked</button></div>
      <div class="veiled"><button><span>Veiled</span></button><button class="denied">Denied</button></div>
      <span class="gone"><button><b>Gone</b></button><button hidden>Hidden</button></span><button class="gone never">Never</button>
    </table><div class="drawer"><a href="/drawer">Drawer</a></div>`);
  const controls = await controlsOf(lens, page);
  expect(controls.map(({ name, onHover, instances }) => [name, onHover, instances[0].state])).toEqual(
    ['Parked', 'Veiled', 'Gone'].map((name) => [name, true, 'offered']),
  );
});

test('a control with no text is named by its tooltip or its icon, and never by an id', async ({ lens, page, shop }) => {
  await shop(`<button data-tippy-content="Archive"><svg width="9" height="9"/></button>
    <span title="Share"><button disabled><svg width="9" height="9"/></button></span>
    <button data-tooltip="tip-7"><svg width="9" height="9"/></button><div id="tip-7" hidden>Duplicate</div>
    <button data-tooltip="V1StGXR8_Z5jdHi6B-myT"><i data-icon="delete"></i></button>
    <button><img src="/assets/icon-pencil.4f2a9c.svg" width="9" height="9"></button>
    <button><span role="img" class="anticon" aria-label="triangle-down"></span> Options</button>`);
  expect(await namesOf(lens, page)).toEqual(['Archive', 'Duplicate', 'Options', 'Share', 'delete', 'pencil']);
});

test('the rules of a style inside a control are no part of its name', async ({ lens, page, shop }) => {
  const icon = (file) =>
    `<svg width="9" height="9"><defs><style>.${file}_svg__a {\n fill:none }</style></defs><path class="${file}_svg__a"/></svg>`;
  await shop(`<a href="/posts">${icon('posts')} Posts</a><button>${icon('trash')}</button>
    <style>li button { display: none } li:hover button { display: block }</style>
    <li>Tea <button><style>.kit { color: red }</style>Rename</button></li>`);
  expect(await namesOf(lens, page)).toEqual(['Posts', 'Rename', 'trash']);
});

test('a labelled picker and an icon in a table’s head are told from other buttons', async ({ lens, page, shop }) => {
  await shop(`<label for="kind">Kind</label><button id="kind">All</button>
    <button aria-haspopup="listbox">Region</button><button id="new">New order</button>
    <table><thead><tr><th><button>Name</button><th><button><i class="fa fa-plus"></i></button></thead></table>`);
  const parts = (await controlsOf(lens, page)).map(({ name, icon, part }) => [name || icon, part]);
  expect(Object.fromEntries(parts)).toEqual({ Kind: 'picker', Region: 'picker', plus: 'table-head' });
});

test('an empty holder for a spinner is no sign of loading', async ({ page }) => {
  await page.setContent(`<style>div { position: absolute } @keyframes turn { to { rotate: 1turn } }
    #drawn::after { content: ''; position: absolute; width: 9px; height: 9px; animation: turn 1s infinite }</style>
    <div id="empty"></div><div id="hidden" hidden>Wait</div><div id="sized">Wait</div><div id="drawn"></div>
    <div id="filled"><div></div></div><div id="busy" aria-busy="true"></div>`);
  await addScanModules(page, 'state-of');
  const signs = await page.$$eval('div[id]', (all) => all.filter(window.scan.showsLoading).map(({ id }) => id));
  expect(signs).toEqual(['sized', 'drawn', 'filled', 'busy']);
});

test('a breadcrumb is a part of the navigation of its own, and a name said twice is read once', async ({
  lens,
  page,
  shop,
}) => {
  await shop(`<nav><a href="/stock"><img alt="Stock" width="9" height="9"> Stock</a></nav>
    <nav aria-label="Breadcrumb"><a href="/a">Home</a></nav><nav><ul class="breadcrumbs"><li><a href="/b">Shop</a></ul></nav>`);
  const bars = (await controlsOf(lens, page)).map(({ name, bar }) => [name, bar]);
  expect(Object.fromEntries(bars)).toEqual({ Stock: 'nav', Home: 'breadcrumb', Shop: 'breadcrumb' });
});
