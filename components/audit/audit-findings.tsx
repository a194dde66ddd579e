import { useEffect, useMemo, type ReactElement, type ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { useRuns } from '@/components/stores/runs';
import { Button, Section, VerdictBadge } from '@/components/ui';
import { isUnderWay, type AuditState } from '@/shared/messages/audit';
import { findingsLine } from '@/shared/report/findings-line';
import { reportOfRun } from '@/shared/report/run/run';
import { groupFindings } from '@/shared/report/same-fault';
import { controlName, coverageLine, placesLine } from '@/shared/report/wording';

const SHOWN = 20;

/** The findings of an audit's run, in short. `children` are more buttons. */
export function AuditFindings({ audit, children }: { audit: AuditState; children: ReactNode }): ReactElement {
  const { runId, status, step } = audit;
  const run = useRuns((state) => (state.run?.id === runId ? state.run : undefined));
  const report = useMemo(() => run && reportOfRun(run), [run]);
  // Its findings change only from one page to the next.
  useEffect(() => {
    void usePanel.getState().attempt(() => useRuns.getState().refresh(runId));
  }, [runId, status, step?.path, step?.account, audit.lost.length]);

  const groups = groupFindings(report?.findings ?? []);
  const nothing = isUnderWay(audit) ? 'Findings come once a role has its turn.' : 'No role was checked.';
  return (
    <Section title={isUnderWay(audit) ? 'Found so far' : 'Found'}>
      {report?.controls.length ? (
        <p>
          <strong>{findingsLine(report)}</strong> <span className="muted">{coverageLine(report.coverage)}</span>
        </p>
      ) : (
        report && <p className="muted">{nothing}</p>
      )}
      <div className="row">
        {report && (
          <Button
            variant={isUnderWay(audit) ? undefined : 'primary'}
            onClick={() => usePanel.getState().showView('runs')}
          >
            Open the report
          </Button>
        )}
        {children}
      </div>
      {groups.length > 0 && (
        <ul className="plain-list stack" aria-label="Found by the audit">
          {groups.slice(0, SHOWN).map(({ finding, repeats }) => (
            <li key={finding.id}>
              <div className="row">
                <span className="grow">{controlName(finding)}</span>
                <VerdictBadge verdict={finding.verdict} />
              </div>
              <small className="muted">
                {finding.role} · {placesLine(finding.page, repeats)}
              </small>
            </li>
          ))}
          {groups.length > SHOWN && <li className="muted">And {groups.length - SHOWN} more, in the report.</li>}
        </ul>
      )}
    </Section>
  );
}
