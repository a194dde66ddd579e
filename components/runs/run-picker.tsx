import { useRef, type ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { useRuns } from '@/components/stores/runs';
import { Button, Callout, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { RunListing, RunSummary } from '@/shared/messages/runs';
import type { Run } from '@/shared/report/run/schema';
import { InputError } from '@/shared/util/input-error';

/** The file travels to the worker in one message, which the browser limits to 64 MB. */
const LARGEST_REPORT_MB = 50;

export function runLabel({ title, startedAt, status }: RunSummary): string {
  const when = new Date(startedAt).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'medium' });
  // The time comes first, since a narrow list cuts off the end and the runs of one site share their title.
  return `${when}, ${title}${{ recording: ' (recording)', opened: ' (from a file)', stopped: '' }[status]}`;
}

async function openReport(file: File): Promise<string> {
  if (file.size > LARGEST_REPORT_MB * 1e6) throw new InputError(`${file.name} is larger than ${LARGEST_REPORT_MB} MB.`);
  return sendMessage('runs.open', { json: await file.text(), file: file.name });
}

export function RunPicker({ listing, run }: { listing: RunListing; run: Run | undefined }): ReactElement {
  const tabId = usePanel((state) => state.tabId ?? -1);
  const siteId = usePanel((state) => state.report?.site?.id);
  const action = useAction();
  const fileInput = useRef<HTMLInputElement>(null);

  const show = (work: () => Promise<string | void>): void =>
    action.run(async () => useRuns.getState().refresh((await work()) ?? undefined));
  const recording = listing.runs.find(
    ({ status, site, id }) => status === 'recording' && (site === siteId || id === run?.id),
  );

  return (
    <Section>
      <div className="row">
        {recording ? (
          <Button variant="danger" onClick={() => show(() => sendMessage('runs.stop', { id: recording.id }))}>
            <span aria-hidden="true">■ </span>Stop recording
          </Button>
        ) : (
          <Button variant="primary" onClick={() => show(() => sendMessage('runs.record', { tabId }))}>
            <span aria-hidden="true">● </span>Record a run
          </Button>
        )}
        <Button onClick={() => fileInput.current?.click()}>Open a report</Button>
        <input
          ref={fileInput}
          type="file"
          accept=".json"
          hidden
          onChange={({ target }) => {
            const file = target.files?.[0];
            if (file) show(() => openReport(file).finally(() => (target.value = '')));
          }}
        />
        {run && (
          <div className="row run-choice">
            <select
              className="grow"
              aria-label="Run"
              value={run.id}
              onChange={({ target: { value } }) => show(async () => value)}
            >
              {listing.runs.map((each) => (
                <option key={each.id} value={each.id}>
                  {runLabel(each)}
                </option>
              ))}
            </select>
            {run.status === 'stopped' && run.site === siteId && (
              <Button variant="quiet" onClick={() => show(() => sendMessage('runs.record', { tabId, id: run.id }))}>
                Resume
              </Button>
            )}
            <Button variant="quiet" onClick={() => show(() => sendMessage('runs.remove', { id: run.id }))}>
              Delete
            </Button>
          </div>
        )}
      </div>
      <ErrorMessage error={action.error} />
      {listing.problems.map((problem, at) => (
        <Callout key={at} tone="warn">
          {problem}
        </Callout>
      ))}
      {recording && listing.lacksPictureAccess && (
        <Callout>To give findings a picture, click the RoleLens icon in the toolbar once in this tab.</Callout>
      )}
      {listing.deleted.map((each) => (
        <div key={each.id} className="row">
          <small className="muted grow">Deleted: {runLabel(each)}. It is kept for a day.</small>
          <Button
            variant="quiet"
            onClick={() => show(() => sendMessage('runs.restore', { id: each.id }).then(() => each.id))}
          >
            Undo
          </Button>
        </div>
      ))}
    </Section>
  );
}
