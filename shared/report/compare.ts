import { isFinding } from '@/shared/verdict/types';
import { SEVERITIES, type Report, type ReportControl } from './schema';
import { controlName } from './wording';

export interface Comparison {
  added: ReportControl[];
  unchanged: ReportControl[];
  fixed: ReportControl[];
  /** Earlier findings that the later report did not look at closely enough to call fixed. */
  unchecked: ReportControl[];
}

const rank = (finding: ReportControl): number => SEVERITIES.indexOf(finding.severity ?? 'low');

/** A known finding that has become more severe is news. */
export const isWorse = (now: ReportControl, before: ReportControl): boolean => rank(now) < rank(before);

const place = (control: ReportControl): string => JSON.stringify([control.role.toLowerCase(), control.page]);

function isFixed(before: ReportControl, now: ReportControl | undefined, visited: Set<string>): boolean {
  // With no reference, a control that is now rightly hidden is not listed at all.
  if (!now) return before.ui !== 'absent' && before.backend !== 'allowed' && visited.has(place(before));
  if (isFinding(now.verdict) || now.ui === 'unknown') return now.verdict === 'agrees' && before.ui === 'unknown';
  const restedOnPage = ['exposed-control', 'missing-control', 'should-be-hidden'].includes(before.verdict);
  return restedOnPage
    ? now.ui !== before.ui || now.verdict === 'agrees'
    : now.verdict === 'agrees' && now.backend !== 'unknown';
}

export function compareReports(earlier: Report, later: Report): Comparison {
  const known = new Map(earlier.findings.map((finding) => [finding.id, finding]));
  const controls = new Map(later.controls.map((control) => [control.id, control]));
  const visited = new Set(later.controls.filter((control) => control.ui !== 'unknown').map(place));
  const comparison: Comparison = { added: [], unchanged: [], fixed: [], unchecked: [] };
  for (const finding of later.findings) {
    const before = known.get(finding.id);
    comparison[before && !isWorse(finding, before) ? 'unchanged' : 'added'].push(finding);
    known.delete(finding.id);
  }
  for (const gone of known.values()) {
    comparison[isFixed(gone, controls.get(gone.id), visited) ? 'fixed' : 'unchecked'].push(gone);
  }
  return comparison;
}

/** The report with each finding marked new or unchanged, and with what the baseline had accepted. */
export function withBaseline(report: Report, baseline: Report): Report {
  const { added, unchanged, fixed, unchecked } = compareReports(baseline, report);
  const accepted = new Map(baseline.findings.map((finding) => [finding.id, finding.accepted]));
  const marked = new Map<string, ReportControl>();
  for (const finding of added) marked.set(finding.id, { ...finding, baseline: 'new' });
  for (const finding of unchanged) {
    marked.set(finding.id, {
      ...finding,
      baseline: 'unchanged',
      accepted: finding.accepted ?? accepted.get(finding.id),
    });
  }
  const mark = (control: ReportControl): ReportControl => marked.get(control.id) ?? control;
  const notes = unchecked.map(
    (gone) => `Not checked again: ${gone.verdict} for ${gone.role}, "${controlName(gone)}" on ${gone.page}.`,
  );
  return {
    ...report,
    notes: [...report.notes, ...notes],
    findings: report.findings.map(mark),
    controls: report.controls.map(mark),
    fixed,
  };
}
