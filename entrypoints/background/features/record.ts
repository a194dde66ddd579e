import type { Entry } from '@/shared/record/entries';
import { lastChangeOf, REFERENCE } from '@/shared/record/merge';
import { forgetFiled } from '../record/file-page';
import { forgetLoads } from '../record/file-traffic';
import { filed } from '../record/filing';
import { forgetRoleJudges, tellRoleJudges } from '../record/role-judges';
import { currentRedactor, noteSecrets } from '../record/secrets';
import { sendReads } from '../record/send-reads';
import { addEntries, clearRecord, onEntries, onRecordCleared, siteChanged, siteRecords } from '../record/site-records';
import { forgetAccountOf } from '../record/tab-account';
import { forgetJudge, forgetJudgesOf, tellJudges } from '../record/tab-judge';
import { onAgent, onPanel } from '../senders';
import { isSameAccount, listTabs, onViewChange } from '../tabs';

async function exported(siteId: string, since = 0, owners?: string[]): Promise<Entry[]> {
  const tabs = await listTabs();
  await Promise.all(tabs.map(({ tabId }) => filed(tabId)));
  const entries = await siteRecords.read(siteId, owners);
  // A secret may have become known after an entry was stored.
  return entries.filter((entry) => lastChangeOf(entry) >= since).map(currentRedactor());
}

export function serveRecord(): void {
  onAgent('agent.secrets', noteSecrets);
  onPanel('record.export', ({ siteId, since }) => exported(siteId, since));
  onPanel('record.clear', ({ siteId }) => clearRecord(siteId));
  onPanel('reads.send', sendReads);
  onPanel('reference.export', ({ siteId }) => exported(siteId, 0, [REFERENCE]));
  onPanel('reference.import', ({ siteId, reference }) => addEntries(siteId, reference));
  onPanel('reference.clear', ({ siteId }) => clearRecord(siteId, REFERENCE));

  onEntries(tellJudges);
  onEntries(tellRoleJudges);
  onEntries((siteId) => siteChanged(siteId));
  onRecordCleared(async (siteId) => {
    forgetJudgesOf(siteId);
    forgetRoleJudges(siteId);
    for (const { tabId } of await listTabs()) forgetFiled(tabId);
  });
  onViewChange(async (tabId, view, { view: previous }) => {
    if (isSameAccount(view, previous)) return;
    forgetFiled(tabId);
    forgetLoads(tabId);
    if (view) return;
    forgetJudge(tabId);
    await forgetAccountOf(tabId);
  });
  browser.tabs.onRemoved.addListener(forgetJudge);
  // Opening the store empties what the last run of the browser left in it.
  browser.runtime.onStartup.addListener(() => void siteRecords.read(''));
}
