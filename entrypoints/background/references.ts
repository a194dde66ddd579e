import type { Evidence } from '@/shared/backend/types';
import { withEarlierVisit } from '@/shared/page/merge-records';
import type { PageRecord } from '@/shared/page/types';
import { withEvidence } from '@/shared/state/evidence-log';
import type { Reference } from '@/shared/state/types';
import { pageShelf } from './page-shelf';
import { sessionStore } from './session-store';

// The admin's view ends with the browser: an old one would call a control withheld that the app has since dropped.
const pages = pageShelf('reference-page', 4_000_000);
const evidence = sessionStore<Evidence[]>('reference-evidence');
const NO_EVIDENCE: Evidence[] = [];

export async function referenceOf(siteId: string): Promise<Reference> {
  return { pages: await pages.list(siteId), evidence: (await evidence.get(siteId)) ?? NO_EVIDENCE };
}

export async function addReferencePage(siteId: string, page: PageRecord): Promise<void> {
  const earlier = (await pages.list(siteId)).find(({ url }) => url === page.url);
  await pages.put(siteId, withEarlierVisit(page, earlier));
}

export async function addReferenceEvidence(siteId: string, added: Evidence[]): Promise<void> {
  if (added.length) await evidence.update(siteId, (log) => withEvidence(log ?? [], added));
}

export const clearReferencePages = (siteId: string): Promise<void> => pages.clear(siteId);

export async function clearReference(siteId: string): Promise<void> {
  await Promise.all([pages.clear(siteId), evidence.remove(siteId)]);
}
