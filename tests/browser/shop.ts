import { catalog, profile } from '../fixtures/shop';
import { test as base } from './fixtures';

export const html = (body) =>
  `<!doctype html><html lang="en"><title>Shop orders</title><body style="margin:40px">${body}`;

export const ordersTable = (rows) =>
  `<table cellpadding="12"><thead><tr><th>Order<th>Owner<th></thead><tbody>${rows
    .map(
      ([name, owner]) => `<tr><td>${name}<td class="owner">${owner}<td><button aria-label="Delete ${name}">x</button>`,
    )
    .join('')}</table>`;

export const test = base.extend({
  /** Serves a body, or whole pages, with the Shop profile turned on, and opens it. Gives the origin. */
  shop: async ({ lens, page, serve }, use) => {
    await lens.send('library.saveCatalog', { catalog });
    await lens.send('library.saveProfile', { profile });
    await use(async (pages) => {
      const origin = await serve(typeof pages === 'string' ? { '/': html(pages) } : pages);
      await lens.turnOn(origin, { profileId: 'shop' });
      await page.goto(origin);
      await lens.settled(page);
      return origin;
    });
  },
});
