import { useMemo, useState, type ReactElement } from 'react';
import { DataTable, type Column } from '@/components/devtools/data-table';
import { TableView } from '@/components/devtools/table-view';
import { selectedResult, usePanel } from '@/components/stores/panel';
import { Checkbox, Empty, VerdictBadge } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { controlName } from '@/shared/report/wording';
import { FINDINGS, isFinding, type ControlResult, type Verdict } from '@/shared/verdict/types';
import { VERDICT_WORDS } from '@/shared/verdict/words';
import { ControlDetails } from '../control-details';

const WORST_FIRST: Verdict[] = [...FINDINGS, 'needs-review', 'agrees', 'unverified'];
const rank = ({ verdict }: ControlResult): number => WORST_FIRST.indexOf(verdict);
const idOf = ({ id }: ControlResult): string => id;

const source = (title: string, text: Column<ControlResult>['text']): Column<ControlResult> => ({
  title,
  width: '76px',
  text,
  draw: (result) => <span className={text(result) === 'unknown' ? 'muted' : ''}>{text(result)}</span>,
});

// DevTools is narrow when it is docked at the side, so what matters most comes first.
const COLUMNS: Column<ControlResult>[] = [
  { title: 'Control', width: 'minmax(110px, 2fr)', text: controlName },
  source('Catalog', ({ catalog }) => catalog),
  source('Page', ({ ui }) => ui),
  source('Backend', ({ backend }) => backend),
  {
    title: 'Verdict',
    width: '176px',
    text: ({ verdict }) => `${VERDICT_WORDS[verdict].title} (${verdict})`,
    rank,
    draw: ({ verdict }) => <VerdictBadge verdict={verdict} />,
  },
  { title: 'Capability', width: 'minmax(0, 2.5fr)', text: ({ capability }) => capability ?? '' },
  { title: 'Section', width: 'minmax(0, 1.2fr)', text: ({ section }) => section },
];

function choose({ id, key, rows }: ControlResult): void {
  const { select, tabId, attempt } = usePanel.getState();
  select(id);
  if (tabId !== undefined) void attempt(() => sendMessage('tab.reveal', { tabId, key, row: rows[0] }));
}

export function ControlsView(): ReactElement {
  const report = usePanel((state) => state.report);
  const selected = usePanel(selectedResult);
  const [findingsOnly, setFindingsOnly] = useState(false);
  const results = useMemo(
    () =>
      [...(report?.results ?? []), ...(report?.elsewhere ?? [])]
        .filter(({ verdict }) => !findingsOnly || isFinding(verdict))
        .sort((a, b) => rank(a) - rank(b)),
    [report, findingsOnly],
  );
  return (
    <TableView
      tools={
        <Checkbox checked={findingsOnly} onChange={setFindingsOnly}>
          Findings only
        </Checkbox>
      }
      details={selected && <ControlDetails result={selected} onClose={() => usePanel.getState().select(undefined)} />}
    >
      {(filter) =>
        results.length ? (
          <DataTable
            label="Controls"
            columns={COLUMNS}
            items={results}
            keyOf={idOf}
            filter={filter}
            selectedKey={selected?.id}
            onSelect={choose}
          />
        ) : (
          <Empty>
            {findingsOnly
              ? 'No findings so far. Use the page as the role to check more.'
              : 'No controls yet. If the page has loaded, reload it.'}
          </Empty>
        )
      }
    </TableView>
  );
}
