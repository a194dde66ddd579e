import browser from 'webextension-polyfill';
import type { RunSummary } from '@/shared/messages/runs';
import { newRun, runOfReport, withAcceptance } from '@/shared/report/run/run';
import type { Run } from '@/shared/report/run/schema';
import { parseReport } from '@/shared/report/schema';
import { InputError } from '@/shared/util/input-error';
import { onLibraryChange } from '../library/state';
import { notifyPanels } from '../panels';
import { onEntries, siteChanged } from '../record/site-records';
import { onReport } from '../report';
import { createRecorder } from '../runs/recorder';
import { addToRun, forgetRecordOf, judged, markChanged, revisionOf, runRecords } from '../runs/run-judges';
import { runStore as store } from '../runs/store';
import { onPanel } from '../senders';
import { onSiteChange } from '../sites';
import { tabChanged, tabContext } from '../tabs';

/** A deleted run can be brought back for this long. */
const UNDO_MS = 24 * 3_600_000;

export function serveRuns(): void {
  const { follow, catchUp, recordingOf, trouble } = createRecorder(store);
  const told = <T>(work: Promise<T>): Promise<T> => work.finally(notifyPanels);
  const change = async (id: string, how: (run: Run) => Run): Promise<void> => void (await told(store.update(id, how)));
  const stop = (id: string): Promise<void> => change(id, (run) => ({ ...run, status: 'stopped' }));

  async function rejudgeAll(): Promise<void> {
    for (const { id } of (await store.list()).runs) markChanged(id);
    notifyPanels();
  }

  async function removeDeleted(): Promise<void> {
    for (const { id, deletedAt = Infinity } of (await store.list()).runs)
      if (deletedAt < Date.now() - UNDO_MS) await forgetRecordOf(id).then(() => store.remove(id));
  }

  onReport(follow);
  onEntries(async (siteId, entries) => {
    const run = await recordingOf(siteId);
    if (run) await addToRun(run.id, entries);
  });
  onSiteChange(rejudgeAll);
  onLibraryChange(rejudgeAll);
  // The click lets the extension capture the tab, so pictures that were refused can now be taken.
  browser.action.onClicked.addListener(({ id }) => id !== undefined && tabChanged(id));

  onPanel('runs.list', async () => {
    await removeDeleted();
    const { runs, unreadable } = await store.list();
    const listed = (isDeleted: boolean): RunSummary[] =>
      runs
        .filter(({ deletedAt }) => Boolean(deletedAt) === isDeleted)
        .map((run) => ({
          id: run.id,
          title: run.title,
          site: run.site,
          startedAt: run.startedAt,
          status: run.status,
          revision: revisionOf(run),
        }))
        .sort((a, b) => b.startedAt.localeCompare(a.startedAt));
    return {
      runs: listed(false),
      deleted: listed(true),
      problems: [...unreadable, trouble.problem, runRecords.problem()].filter((problem) => problem !== undefined),
      lacksPictureAccess: trouble.lacksPictureAccess,
    };
  });
  onPanel('runs.record', async ({ tabId, id }) => {
    const context = await tabContext(tabId);
    if (!context) throw new InputError('Turn RoleLens on for this site first.');
    const run = id ? await store.get(id) : newRun(context.site, context.catalog);
    if (run.site !== context.site.id) throw new InputError(`That run belongs to ${run.site}.`);
    const running = await recordingOf(run.site);
    if (running) await stop(running.id);
    await (id ? change(id, (now) => ({ ...now, status: 'recording' })) : told(store.add(run)));
    await catchUp(run);
    await siteChanged(run.site);
    return run.id;
  });
  onPanel('runs.open', async ({ json, file }) => {
    const report = parseReport(json, file);
    const run = runOfReport(report);
    await told(store.add(run, report.pictures));
    return run.id;
  });
  onPanel('runs.get', async ({ id }) => judged(await store.get(id)));
  onPanel('runs.pictures', ({ id, findingId }) => store.pictures(id, findingId));
  onPanel('runs.stop', ({ id }) => stop(id));
  onPanel('runs.remove', ({ id }) =>
    change(id, (run) => ({
      ...run,
      status: run.status === 'recording' ? 'stopped' : run.status,
      deletedAt: Date.now(),
    })),
  );
  onPanel('runs.restore', ({ id }) => change(id, (run) => ({ ...run, deletedAt: undefined })));
  onPanel('runs.accept', async ({ id, findingId, reason }) => {
    const finding = (await judged(await store.get(id))).controls.find((each) => each.id === findingId);
    if (!finding) throw new InputError(`This run has no finding ${findingId}.`);
    await change(id, (run) => withAcceptance(run, finding, reason));
  });
}
