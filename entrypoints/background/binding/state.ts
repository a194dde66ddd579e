import { NOTHING_SEEN, withPageSeen, type Seen } from '@/shared/binding/coverage';
import type { BindingState } from '@/shared/messages/binding';
import type { PageRecord } from '@/shared/page/types';
import { InputError } from '@/shared/util/input-error';
import { notifyPanels } from '../panels';
import { sessionStore } from '../session-store';
import { tabContext, type TabContext } from '../tabs';

type Work = Omit<BindingState, 'seen' | 'suggestions' | 'rolesSeen'> & { siteId: string };

const works = sessionStore<Work>('binding');
const seen = sessionStore<Seen>('binding-seen');

export const forgetWork = works.remove;

export async function contextOf(tabId: number): Promise<TabContext> {
  const context = await tabContext(tabId);
  if (!context) throw new InputError('RoleLens is not turned on for this page.');
  return context;
}

/** What was pointed at or learned on one site means nothing on the next. */
const onSite = (siteId: string, work: Work | undefined): Work =>
  work?.siteId === siteId ? work : { siteId, learnedRequests: [] };

export async function workOf(tabId: number, siteId: string): Promise<Work> {
  return onSite(siteId, await works.get(tabId));
}

export async function changeWork(tabId: number, change: (work: Work) => Partial<Work>): Promise<void> {
  const { site } = await contextOf(tabId);
  await works.update(tabId, (stored) => {
    const work = onSite(site.id, stored);
    return { ...work, ...change(work) };
  });
  notifyPanels(tabId);
}

export async function noteSeen(siteId: string, page: PageRecord | undefined): Promise<Seen> {
  return (
    (await seen.update(siteId, (before) => (page ? withPageSeen(before ?? NOTHING_SEEN, page) : before))) ??
    NOTHING_SEEN
  );
}
