import { VERDICT_WORDS } from '@/shared/verdict/words';
import { accessLabel, accessLine, accessMapOf } from '../access-map';
import { markdownText as text } from '../escape';
import { findingsLine } from '../findings-line';
import { allNotes } from '../gaps';
import { gatedCoverage, gatedLine } from '../gated';
import { groupFindings } from '../same-fault';
import type { Report, ReportControl } from '../schema';
import { controlName, coverageLine, evidenceLine, repeatsLine, sourcesLine, tagsOf } from '../wording';

function table(header: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string => `| ${cells.map((cell) => text(String(cell))).join(' | ')} |`;
  return [line(header), `|${' --- |'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

const bullets = (items: string[]): string => items.map((item) => `- ${text(item)}`).join('\n');
const section = (heading: string, body: string): string[] => (body ? [heading, body] : []);

/** One finding, to paste into an issue tracker. */
export function bugReport(finding: ReportControl, heading = '#', repeats: readonly ReportControl[] = []): string {
  const { title, next } = VERDICT_WORDS[finding.verdict];
  const facts = [
    `Severity: ${[finding.severity ?? 'none', ...tagsOf(finding)].join(', ')}`,
    `Page: ${finding.page}`,
    ...(repeats.length ? [repeatsLine(repeats)] : []),
    `Capability: ${finding.capability ?? 'none bound'}`,
    `Sources: ${sourcesLine(finding)}`,
    `Id: ${finding.id} (${finding.verdict})`,
    ...(finding.accepted ? [`Accepted: ${finding.accepted.reason}`] : []),
  ];
  const steps = (finding.steps ?? []).map((step, at) => `${at + 1}. ${text(step)}`).join('\n');
  return [
    `${heading} ${text(`${title}: "${controlName(finding)}" as ${finding.role}`)}`,
    text(finding.summary),
    bullets(facts),
    ...section('**What to do**', next ?? ''),
    ...section('**Steps to reproduce**', steps),
    ...section('**Evidence**', bullets(finding.evidence.map(evidenceLine))),
    ...section('**Why the catalog says so**', bullets(finding.reasons)),
  ].join('\n\n');
}

function controlsTable(controls: ReportControl[]): string {
  if (!controls.length) return '';
  return table(
    ['Role', 'Path', 'Control', 'Capability', 'Catalog', 'Page', 'Backend', 'Verdict'],
    controls.map((control) => {
      const { role, page, capability, catalog, ui, backend, verdict } = control;
      return [role, page, controlName(control), capability ?? '', catalog, ui, backend, verdict];
    }),
  );
}

function accessTable(report: Report): string {
  const rows = accessMapOf(report).map((row) => [accessLabel(row), ...row.cells.map(accessLine)]);
  return rows.length ? table(['Page', ...report.roles.map(({ role }) => role)], rows) : '';
}

export function toMarkdown(report: Report): string {
  const roles = report.roles.map(({ role, coverage, findings }) => [
    role,
    coverage.controls,
    coverage.page,
    coverage.backend,
    findings,
  ]);
  const blocks = [
    `# RoleLens report: ${text(report.title)}`,
    `**${coverageLine(report.coverage)}**`,
    gatedLine(gatedCoverage(report.controls)),
    table(['Role', 'Controls', 'Against page', 'Against backend', 'Findings'], roles),
    bullets([`Site: ${report.site}`, `Catalog: ${report.catalog ?? 'none'}`, `Made: ${report.createdAt}`]),
    '## Findings',
    findingsLine(report),
    ...groupFindings(report.findings).map(({ finding, repeats }) => bugReport(finding, '###', repeats)),
    ...section('## Fixed since the baseline', controlsTable(report.fixed ?? [])),
    ...section('## Access map', accessTable(report)),
    ...section("## The catalog's sources", bullets(report.sources ?? [])),
    ...section('## Notes', bullets(allNotes(report))),
    ...section('## All controls', controlsTable(report.controls)),
  ];
  return `${blocks.join('\n\n')}\n`;
}
