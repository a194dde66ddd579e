import { expect, test as base } from '../fixtures';
import { openAs, personaOf } from '../practice';

export { expect };

/** What tests of asking do with one tab. */
export function askingIn(lens, page) {
  const send = async (type, data = {}) => lens.send(type, { tabId: await lens.tabIdOf(page), ...data });
  const asking = {
    send,
    status: () => send('asking.status'),
    check: () => send('check.run'),
    /** The browser's rules that set headers. The guard's rules only block. */
    async headerRules() {
      const rules = await (await lens.bridgePage()).evaluate(() => chrome.declarativeNetRequest.getSessionRules());
      return rules.filter(({ action }) => action.type === 'modifyHeaders');
    },
    stored: async (area) => (await lens.bridgePage()).evaluate((area) => chrome.storage[area].get(null), area),
    /** Opens a practice product as a user, with RoleLens turned on. */
    async open(product, user, path?, change = {}) {
      await lens.turnOn(product.url, { profileId: product.id, ...change });
      await openAs(page, product, user, path);
      await lens.settled(page);
    },
    /** Saves the user's account, then signs the admin in and previews that user's roles. */
    async previewWithSaved(product, user, path?, change = {}) {
      const { assignments } = personaOf(product, user);
      const apiOrigins = product.apiOrigin === product.origin ? [] : [product.apiOrigin];
      await asking.open(product, user, undefined, { apiOrigins, ...change });
      await lens.view(page, { assignments }, { mode: 'signed-in' });
      await send('account.save');
      await lens.view(page);
      await openAs(page, product, product.admin, path);
      await lens.view(page, { assignments });
      await lens.settled(page);
    },
    async startTest(name) {
      const { key } = (await lens.report(page)).results.find((result) => result.name === name);
      await send('trial.start', { key });
    },
    /** Waits until one write is held, and confirms it. */
    async sendHeld() {
      await expect.poll(async () => (await asking.status()).trial.held).toHaveLength(1);
      return send('trial.send', { id: (await asking.status()).trial.held[0].id });
    },
    async backendPanel() {
      const panel = await lens.panel(page);
      await panel.getByRole('tab', { name: 'Backend' }).click();
      return panel;
    },
    /** The panel, with the details of the first control of this name. */
    async detailsOf(name) {
      const panel = await lens.panel(page);
      await panel.getByRole('list', { name: 'Controls' }).getByRole('button', { name }).first().click();
      return panel;
    },
  };
  return asking;
}

export const test = base.extend({
  asking: async ({ lens, page }, use) => use(askingIn(lens, page)),
});
