import { useEffect, useState, type ReactElement } from 'react';
import { NextStep } from '@/components/panel/details/next-step';
import { useRuns } from '@/components/stores/runs';
import { Badge, Button, CopyButton, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { bugReport } from '@/shared/report/formats/markdown';
import type { Run } from '@/shared/report/run/schema';
import type { FindingGroup } from '@/shared/report/same-fault';
import { controlName, evidenceLine, repeatsLine } from '@/shared/report/wording';

interface Props extends FindingGroup {
  run: Run;
}

function usePicture({ id, revision }: Run, findingId: string): string | undefined {
  const [picture, setPicture] = useState<string>();
  useEffect(() => {
    void sendMessage('runs.pictures', { id, findingId }).then((pictures) => setPicture(Object.values(pictures)[0]));
  }, [id, revision, findingId]);
  return picture;
}

function Acceptance({ run, finding, repeats }: Props): ReactElement {
  const [reason, setReason] = useState('');
  const action = useAction();
  const accept = (given: string | undefined): void =>
    action.run(async () => {
      for (const { id } of [finding, ...repeats])
        await sendMessage('runs.accept', { id: run.id, findingId: id, reason: given });
      await useRuns.getState().refresh();
    });
  return (
    <>
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          accept(finding.accepted ? undefined : reason);
        }}
      >
        {finding.accepted ? (
          <p className="grow">
            <strong>Accepted:</strong> {finding.accepted.reason}
          </p>
        ) : (
          <input
            className="grow"
            aria-label="Reason to accept it"
            placeholder="Reason to accept it"
            value={reason}
            onChange={(event) => setReason(event.target.value)}
          />
        )}
        <Button type="submit">{finding.accepted ? 'Reopen' : 'Accept'}</Button>
      </form>
      <ErrorMessage error={action.error} />
    </>
  );
}

export function FindingDetails({ run, finding, repeats, onClose }: Props & { onClose: () => void }): ReactElement {
  const picture = usePicture(run, finding.id);
  return (
    <section
      className="details finding"
      aria-label="Finding details"
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div className="details-head row">
        <h2 className="grow one-line">{controlName(finding)}</h2>
        <Badge tone={finding.severity === 'high' ? 'bad' : 'warn'}>{finding.severity} severity</Badge>
        <Button variant="quiet" aria-label="Close details" onClick={onClose}>
          ✕
        </Button>
      </div>
      <div className="details-body">
        <Section>
          <p>{finding.summary}</p>
          <NextStep verdict={finding.verdict} />
          {picture && <img src={picture} alt={`${controlName(finding)} on ${finding.page}`} />}
          {repeats.length > 0 && <p className="muted">{repeatsLine(repeats)}</p>}
          <Acceptance run={run} finding={finding} repeats={repeats} />
          <div className="row">
            <CopyButton text={() => bugReport(finding, '#', repeats)}>Copy as bug report</CopyButton>
            <code className="muted">{finding.id}</code>
          </div>
        </Section>
        <Section title="Steps to reproduce">
          <ol>
            {finding.steps?.map((step, at) => (
              <li key={at}>{step}</li>
            ))}
          </ol>
        </Section>
        {finding.evidence.length > 0 && (
          <Section title="Evidence">
            {finding.evidence.map((evidence, at) => (
              <p key={at}>{evidenceLine(evidence)}</p>
            ))}
          </Section>
        )}
      </div>
    </section>
  );
}
