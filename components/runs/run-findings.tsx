import { useState, type ReactElement } from 'react';
import '@/components/devtools/devtools.css';
import { Empty, VerdictBadge, VirtualList } from '@/components/ui';
import type { Run } from '@/shared/report/run/schema';
import { groupFindings } from '@/shared/report/same-fault';
import type { ReportControl } from '@/shared/report/schema';
import { controlName, placesLine, tagsOf } from '@/shared/report/wording';
import { FindingDetails } from './finding-details';

export function RunFindings({ run, findings }: { run: Run; findings: ReportControl[] }): ReactElement {
  const [selectedId, setSelectedId] = useState<string>();
  const groups = groupFindings(findings);
  const selected = groups.find(({ finding }) => finding.id === selectedId);
  if (!findings.length) {
    return (
      <Empty>No findings so far. Walk the pages in Preview as the admin, then again signed in as each role.</Empty>
    );
  }
  return (
    <div className="table-split">
      <VirtualList
        label="Findings"
        items={groups}
        keyOf={({ finding }) => finding.id}
        rowHeight={46}
        style={{ flex: '1 1 0', minHeight: 92 }}
      >
        {({ finding, repeats }) => (
          <button
            type="button"
            className="result-row"
            aria-current={finding === selected?.finding}
            onClick={() => setSelectedId(finding.id)}
          >
            <span className="one-line">{controlName(finding)}</span>
            <VerdictBadge verdict={finding.verdict} accepted={Boolean(finding.accepted)} />
            <small className="muted one-line">
              {[finding.role, placesLine(finding.page, repeats), finding.severity, ...tagsOf(finding)].join(' · ')}
            </small>
          </button>
        )}
      </VirtualList>
      {selected && <FindingDetails key={selectedId} run={run} {...selected} onClose={() => setSelectedId(undefined)} />}
    </div>
  );
}
