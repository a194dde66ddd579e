import { useMemo, useState, type ReactElement } from 'react';
import { DataTable, type Column } from '@/components/devtools/data-table';
import { Badge, Empty, type Tone } from '@/components/ui';
import { GRID_MARKS, GRID_STATES, gridOf, type GridRow, type GridState } from '@/shared/report/grid';
import type { Report } from '@/shared/report/schema';
import { controlName, sourcesLine } from '@/shared/report/wording';
import { VERDICT_WORDS } from '@/shared/verdict/words';

const TONES: Record<GridState, Tone> = {
  disagrees: 'bad',
  'needs-review': 'warn',
  agrees: 'good',
  unverified: 'plain',
};
const SHOWN_CONTROLS = 30;
const nameOf = ({ capability }: GridRow): string => capability;

function roleColumn(role: string, at: number): Column<GridRow> {
  const stateOf = ({ cells }: GridRow): GridState => cells[at] ?? 'unverified';
  return {
    title: role,
    width: 'minmax(100px, 1fr)',
    text: (row) => GRID_MARKS[stateOf(row)].label,
    rank: (row) => GRID_STATES.indexOf(stateOf(row)),
    draw: (row) => (
      <Badge tone={TONES[stateOf(row)]}>
        <span aria-hidden="true">{GRID_MARKS[stateOf(row)].mark} </span>
        {GRID_MARKS[stateOf(row)].label}
      </Badge>
    ),
  };
}

/** Role by capability, with the catalog's capabilities that no control was seen for at the end. */
export function RoleGrid({ report }: { report: Report }): ReactElement {
  const [selected, setSelected] = useState<string>();
  const rows = useMemo(
    () => [...gridOf(report), ...report.unseenCapabilities.map((capability) => ({ capability, cells: [] }))],
    [report],
  );
  const columns = useMemo(
    () => [
      { title: 'Capability', width: 'minmax(220px, 3fr)', text: nameOf },
      ...report.roles.map(({ role }, at) => roleColumn(role, at)),
    ],
    [report],
  );
  if (!rows.length || !report.roles.length)
    return <Empty>The grid needs a catalog and a role. Choose both under “See this page as a role”.</Empty>;
  const controls = report.controls.filter(({ capability }) => capability === selected).slice(0, SHOWN_CONTROLS);
  return (
    <>
      <DataTable
        label="Roles by capability"
        columns={columns}
        items={rows}
        keyOf={nameOf}
        filter=""
        selectedKey={selected}
        onSelect={(row) => setSelected(row.capability)}
      />
      {selected && (
        <section className="grid-controls padded" aria-label={selected} tabIndex={0}>
          <h2>{selected}</h2>
          {!controls.length && (
            <p className="muted">No control was seen for it. Visit its page, or bind its control.</p>
          )}
          {controls.map((control) => (
            <p key={control.id}>
              {control.role}: “{controlName(control)}” on {control.page},{' '}
              {VERDICT_WORDS[control.verdict].title.toLowerCase()}{' '}
              <span className="muted">({sourcesLine(control)})</span>
            </p>
          ))}
        </section>
      )}
    </>
  );
}
