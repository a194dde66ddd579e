import browser from 'webextension-polyfill';
import { compareAccounts, type DraftRow } from '@/shared/advice/draft-catalog';
import { learnedId } from '@/shared/binding/learned-requests';
import { targetOf } from '@/shared/binding/target';
import type { Chosen, Described } from '@/shared/messages/binding';
import { InputError } from '@/shared/util/input-error';
import { askAgent, refreshAgents } from '../agents';
import { learn } from '../binding/learn';
import { effectOf, siteSuggestions } from '../binding/review';
import { saveDraft, saveEdits } from '../binding/save';
import { seenInRecord } from '../binding/seen';
import { changeWork, contextOf, forgetWork, noteSeen, workOf } from '../binding/state';
import { framesOf } from '../frames';
import { rolesSeenOn } from '../record/role-judges';
import { caughtUp, checkedPages, onReport, readPage } from '../report';
import { onAgent, onPanel } from '../senders';

async function chosenFrom(tabId: number, key: string, described: Described | undefined): Promise<Chosen | undefined> {
  const page = await readPage(tabId);
  const listed = page?.controls.find((control) => control.key === key);
  const control = described?.control ?? listed;
  const target = page && control && targetOf(control, page, described?.selector);
  const count = (target?.match.selector ? described?.count : listed?.instances.length) ?? 1;
  return control && target && { control, target, count };
}

async function choose(tabId: number, key: string): Promise<Chosen> {
  const answers = await Promise.all(
    (await framesOf(tabId)).map(async (frameId) => (await askAgent(tabId, 'page.describe', { key }, frameId)).answer),
  );
  const chosen = await chosenFrom(tabId, key, answers.find(Boolean));
  if (!chosen) throw new InputError('That control has no name and is not on the page now. Show it, then point at it.');
  return chosen;
}

async function setPointing(tabId: number, pointing: boolean, chosen?: Chosen): Promise<void> {
  await changeWork(tabId, () => ({ pointing, chosen }));
  await refreshAgents(tabId);
}

async function compare(tabId: number): Promise<DraftRow[]> {
  const context = await contextOf(tabId);
  const { site, state } = context;
  if (state.view?.mode !== 'signed-in') throw new InputError('Sign in as the other account and say its role first.');
  await caughtUp(tabId);
  const { pages } = await checkedPages(context);
  if (!pages.some(({ reference }) => reference)) {
    throw new InputError('The admin and this account have no page in common yet. Visit the same pages with both.');
  }
  return compareAccounts(pages, (await workOf(tabId, site.id)).learnedRequests);
}

export function serveBinding(): void {
  onPanel('binding.state', async ({ tabId }) => {
    const [context, page] = [await contextOf(tabId), await readPage(tabId)];
    const { id } = context.site;
    return {
      ...(await workOf(tabId, id)),
      seen: await noteSeen(id, page),
      suggestions: await siteSuggestions(context, page),
      rolesSeen: await rolesSeenOn(id),
    };
  });
  onPanel('binding.effect', async ({ tabId, edits }) => effectOf(await contextOf(tabId), edits));
  onPanel('binding.keepSeen', async ({ tabId }) => {
    const context = await contextOf(tabId);
    await saveEdits(tabId, [{ kind: 'seen', seen: await seenInRecord(context, await rolesSeenOn(context.site.id)) }]);
  });
  onPanel('binding.edit', ({ tabId, edits }) => saveEdits(tabId, edits));
  onPanel('binding.point', ({ tabId, on }) => setPointing(tabId, on));
  onPanel('binding.choose', async ({ tabId, key, chosen: given }) => {
    const chosen = key === undefined ? given : await choose(tabId, key);
    await changeWork(tabId, () => ({ chosen }));
  });
  onPanel('binding.forgetRequest', ({ tabId, id }) =>
    changeWork(tabId, ({ learnedRequests }) => ({
      learnedRequests: learnedRequests.filter((learned) => learnedId(learned) !== id),
    })),
  );
  onPanel('binding.compare', ({ tabId }) => compare(tabId));
  onPanel('binding.saveDraft', saveDraft);

  onAgent('binding.pointed', async ({ picked }, { tabId }) =>
    setPointing(tabId, false, picked && (await chosenFrom(tabId, picked.control.key, picked))),
  );
  onAgent('binding.used', (data, { tabId }) => learn(tabId, data));

  onReport(({ site, page }) => void (site && noteSeen(site.id, page)));
  browser.tabs.onRemoved.addListener((tabId) => void forgetWork(tabId));
}
