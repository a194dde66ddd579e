import { useEffect, useRef, type ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, Section } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { isUnderWay, type AuditState, type AuditStep } from '@/shared/messages/audit';
import { plural } from '@/shared/report/wording';
import { AuditFindings } from './audit-findings';

const TITLES: Record<AuditState['status'], string> = {
  running: 'Auditing',
  covered: 'Waiting for its window',
  paused: 'Audit paused',
  done: 'Audit finished',
  stopped: 'Audit stopped',
  failed: 'Audit ended early',
};

function stepLine({ stage, account, done = 0, total }: AuditStep): string {
  if (stage === 'mapping') return `Mapping as the admin: ${plural(done, 'page')} found`;
  return stage === 'writing' ? `Trying writes as ${account}` : `Visiting as ${account}: page ${done + 1} of ${total}`;
}

const tell = (type: 'audit.pause' | 'audit.resume' | 'audit.stop') => (): void =>
  void usePanel.getState().attempt(() => sendMessage(type));

export function AuditProgress({ audit, onNew }: { audit: AuditState; onNew: () => void }): ReactElement {
  const { status, step, lost, problem, notes, writes } = audit;
  const isOn = isUnderWay(audit);
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that had the focus goes when an audit starts or ends.
  useEffect(() => {
    if (!document.activeElement?.closest('button,input,select,textarea,summary')) heading.current?.focus();
  }, [isOn]);
  return (
    <>
      <Section>
        <h2 ref={heading} tabIndex={-1} className="audit-title" aria-live="polite">
          {TITLES[status]}
          {isOn && writes && ', with writes'}
        </h2>
        {isOn ? (
          <>
            <progress
              aria-label="Progress"
              max={step?.total}
              value={step?.total ? step.done : status === 'running' ? undefined : 0}
            />
            <div>
              <p>{step ? stepLine(step) : 'Opening its window'}</p>
              <p className="muted one-line">{step?.path}</p>
            </div>
            {status === 'covered' && (
              <Callout tone="warn">The browser draws nothing in a window that is out of sight.</Callout>
            )}
            <div className="row">
              <Button onClick={tell(status === 'running' ? 'audit.pause' : 'audit.resume')}>
                {status === 'running' ? 'Pause' : status === 'paused' ? 'Resume' : 'Show its window'}
              </Button>
              <Button variant="danger" onClick={tell('audit.stop')}>
                Stop
              </Button>
            </div>
          </>
        ) : (
          <>
            {problem && <Callout tone="bad">{problem}</Callout>}
            {status !== 'done' && <p className="muted">What it saw until then is kept as a run.</p>}
          </>
        )}
        {lost.map(({ account, why }) => (
          <Callout key={account} tone="warn">
            {why} Nothing that it was shown counts. Sign in as it again for the next audit.
          </Callout>
        ))}
      </Section>
      <AuditFindings audit={audit}>{!isOn && <Button onClick={onNew}>New audit</Button>}</AuditFindings>
      {notes.length > 0 && (
        <Section>
          <details open>
            <summary>What it skipped and sent</summary>
            <ul className="audit-notes stack">
              {notes.map((note, at) => (
                <li key={at}>{note}</li>
              ))}
            </ul>
          </details>
        </Section>
      )}
    </>
  );
}
