import { forgetVisited } from '../pages';
import { clearReferencePages } from '../references';
import { sessionStore } from '../session-store';
import { documentsOf, type Documents } from '../site-documents';
import { listSites } from '../sites';
import { listTabs, tabChanged } from '../tabs';

const recordedWith = sessionStore<string>('recorded-with');

/** A digest of all that decides a control's key and its binding. */
async function digestOf({ catalog, profile }: Documents): Promise<string> {
  const { bindings = [], ignore, pages, rows, bindByName = !profile } = profile ?? {};
  const controls = bindings.filter(({ control }) => control).map((binding) => ({ ...binding, requests: undefined }));
  const text = JSON.stringify([controls, ignore, pages, rows, bindByName && catalog?.capabilities]);
  return new Uint32Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))).join();
}

/**
 * Forgets the pages that were recorded under other bindings. A control that has been bound anew has another key, so
 * the admin's old record of it would look like a control that the role lacks.
 */
export async function forgetStaleRecords(): Promise<void> {
  for (const site of await listSites()) {
    const [before, now] = [await recordedWith.get(site.id), await digestOf(await documentsOf(site))];
    if (before === now) continue;
    await recordedWith.update(site.id, () => now);
    if (before === undefined) continue;
    await clearReferencePages(site.id);
    for (const { tabId } of (await listTabs()).filter(({ siteId }) => siteId === site.id)) {
      await forgetVisited(tabId);
      tabChanged(tabId);
    }
  }
}
