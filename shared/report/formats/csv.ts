import Papa from 'papaparse';
import { isFinding } from '@/shared/verdict/types';
import { plainText } from '../escape';
import type { Report, ReportControl } from '../schema';
import { coverageLine, evidenceLine } from '../wording';

const COLUMNS = [
  ...['kind', 'role', 'page', 'name', 'capability', 'catalog', 'ui', 'backend', 'verdict', 'summary'],
  ...['severity', 'id', 'section', 'simulated', 'baseline', 'accepted', 'evidence'],
];

/** Spreadsheets read a file as UTF-8 only when it starts with this. */
const BYTE_ORDER_MARK = '\uFEFF';

function rowOf(control: ReportControl, kind: string): Record<string, unknown> {
  const evidence = control.evidence.map(evidenceLine).join(' | ');
  return { ...control, kind, accepted: control.accepted?.reason, evidence };
}

export function toCsv(report: Report): string {
  const rows: Record<string, unknown>[] = [
    { kind: 'coverage', summary: coverageLine(report.coverage) },
    ...report.findings.map((finding) => rowOf(finding, 'finding')),
    ...(report.fixed ?? []).map((finding) => rowOf({ ...finding, baseline: undefined }, 'fixed')),
    ...report.controls.filter(({ verdict }) => !isFinding(verdict)).map((control) => rowOf(control, 'control')),
  ];
  // Where the list separator is a semicolon, a spreadsheet starts a new cell after one, quoted or not.
  const cell = (value: unknown): string => plainText(String(value ?? '')).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  const data = rows.map((row) => COLUMNS.map((column) => cell(row[column])));
  return `${BYTE_ORDER_MARK}${Papa.unparse({ fields: COLUMNS, data })}\r\n`;
}
