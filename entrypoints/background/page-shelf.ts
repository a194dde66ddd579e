import type { PageRecord } from '@/shared/page/types';
import { sessionStore } from './session-store';

/** Page records by owner and address. Past the budget, the least recently written go. */
export interface PageShelf {
  list: (owner: string) => Promise<PageRecord[]>;
  put: (owner: string, page: PageRecord) => Promise<void>;
  remove: (owner: string, url: string) => Promise<void>;
  clear: (owner: string) => Promise<void>;
}

const MOST_PAGES = 300;

/** Records are kept as JSON text, which takes a fraction of the session quota that objects would. */
export function pageShelf(name: string, budgetInCharacters: number): PageShelf {
  const store = sessionStore<{ owner: string; at: number; json: string }>(name);
  const parsed = new WeakMap<object, PageRecord>();

  async function trim(): Promise<void> {
    const newestFirst = (await store.entries()).sort(([, one], [, other]) => other.at - one.at);
    let used = 0;
    for (const [index, [key, { json }]] of newestFirst.entries()) {
      used += json.length;
      if (index > 0 && (used > budgetInCharacters || index >= MOST_PAGES)) await store.remove(key);
    }
  }

  return {
    async list(owner) {
      const own = (await store.entries()).map(([, entry]) => entry).filter((entry) => entry.owner === owner);
      return own
        .sort((one, other) => one.at - other.at)
        .map((entry) => {
          const page = parsed.get(entry) ?? (JSON.parse(entry.json) as PageRecord);
          parsed.set(entry, page);
          return page;
        });
    },
    async put(owner, page) {
      const entry = { owner, at: Date.now(), json: JSON.stringify(page) };
      parsed.set(entry, page);
      await store.set(`${owner} ${page.url}`, entry);
      await trim();
    },
    remove: (owner, url) => store.remove(`${owner} ${url}`),
    async clear(owner) {
      const own = (await store.entries()).filter(([, entry]) => entry.owner === owner);
      await Promise.all(own.map(([key]) => store.remove(key)));
    },
  };
}
