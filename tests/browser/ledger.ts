import { bannerOf, expect, test as base } from './fixtures';

const CAPABILITIES = ['View invoices', 'Edit invoices', 'Delete invoices', 'Send reminders', 'Close the books'];

export const catalog = {
  format: 'rolelens-catalog',
  version: 1,
  id: 'ledger',
  name: 'Ledger',
  sources: [{ id: 'manual', title: 'The manual' }],
  capabilities: CAPABILITIES.map((name) => ({ name })),
  roles: [
    { name: 'Owner', allow: CAPABILITIES },
    { name: 'Clerk', allow: ['View invoices'] },
  ],
};

const MANUAL = `<h1>Ledger roles</h1><table><tr><th>Action<th>Owner<th>Clerk${CAPABILITIES.map(
  (name, at) => `<tr><td>${name}<td>✓<td>${at ? '✗' : '✓'}`,
).join('')}</table>`;

let generated = 1000;
/** An id and a class as a styling tool makes them: other ones on every load. */
const made = () => `id="r${generated++}" class="css-${generated.toString(36)}x"`;

const row = (name) => `<tr ${made()}><td>${name}
  <td><button onclick="fetch('/api/invoices/${name}', { method: 'DELETE' })">Delete</button>
  <td><svg width="90" height="24">
    <circle ${made()} cx="12" cy="12" r="9" style="cursor:pointer"
      onclick="fetch('/api/invoices/${name}/remind', { method: 'POST' })"/>
    <rect ${made()} x="30" y="3" width="16" height="18"/><rect ${made()} x="60" y="3" width="18" height="18"/></svg>`;

export const test = base.extend({
  /** An app that no profile knows. It offers a clerk Delete, and refuses it. Its role table is at /manual. */
  ledger: async ({ lens, page, serve }, use) => {
    const ledger = {
      invoices: ['acme_spring', 'birch_summer', 'cedar_autumn'],
      finalise: 'Finalise',
      writes: [],
      user: 'admin',
      origin: '',
      async open(user, site = {}) {
        ledger.user = user;
        if (site.catalogId) await lens.send('library.saveCatalog', { catalog });
        await lens.turnOn(ledger.origin, site);
        await page.goto(`${ledger.origin}/invoices`);
        await lens.settled(page);
      },
    };
    const invoices = () => `<h1>Invoices</h1><button>Void invoice</button>
      ${ledger.user === 'admin' ? `<button>${ledger.finalise}</button>` : ''}
      <table cellpadding="12"><thead><tr><th>Invoice<th><th></thead>${ledger.invoices.map(row).join('')}</table>`;
    ledger.origin = await serve(({ method, url }, response) => {
      if (method !== 'GET') {
        ledger.writes.push(`${method} ${url}`);
        return response.writeHead(ledger.user === 'admin' ? 204 : 403).end();
      }
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
      response.end(
        `<!doctype html><title>Ledger</title><body style="margin:40px">${url === '/manual' ? MANUAL : invoices()}`,
      );
    });
    await use(ledger);
  },
});

export async function openBind(lens, page) {
  const panel = await lens.panel(page);
  await panel.getByRole('tab', { name: 'Bind' }).click();
  return panel;
}

/** Unfolds one of the Bind view's lists. */
export async function listOf(panel, name) {
  await panel.locator('summary', { hasText: name }).click();
  return panel.getByRole('list', { name, exact: true });
}

export const itemOf = (panel, list, name) =>
  panel.getByRole('list', { name: list, exact: true }).getByRole('group', { name, exact: true });

export async function point(panel, page, element) {
  await panel.getByRole('button', { name: 'Point at a control' }).click();
  await expect(bannerOf(page)).toContainText('Click the control to bind');
  await element.click();
}

export async function pick(panel, capability) {
  await panel.getByLabel('Find a capability').fill(capability);
  await panel.keyboard.press('Enter');
  await expect(panel.getByRole('dialog')).toHaveCount(0);
}
