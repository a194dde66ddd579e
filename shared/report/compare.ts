import { isFinding } from '@/shared/verdict/types';
import { isBackendSeenAgain } from './basis';
import { isSameAcrossPages, isSameFault } from './same-fault';
import { SEVERITIES, type Report, type ReportControl } from './schema';
import { controlName } from './wording';

export interface Comparison {
  added: ReportControl[];
  unchanged: ReportControl[];
  fixed: ReportControl[];
  /** Earlier findings that the later report did not look at closely enough to call fixed or less severe. */
  unchecked: ReportControl[];
}

const rank = (finding: ReportControl): number => SEVERITIES.indexOf(finding.severity ?? 'low');

/** A known finding that has become more severe is news. */
export const isWorse = (now: ReportControl, before: ReportControl): boolean => rank(now) < rank(before);

const place = (control: ReportControl): string => JSON.stringify([control.role.toLowerCase(), control.page]);

const blamesPage = ({ verdict }: ReportControl): boolean =>
  ['exposed-control', 'missing-control', 'should-be-hidden'].includes(verdict);

function isFixed(before: ReportControl, now: ReportControl | undefined, visited: Set<string>): boolean {
  // With no reference, a control that is now rightly hidden is not listed at all.
  if (!now) return blamesPage(before) && before.ui !== 'absent' && visited.has(place(before));
  if (now.ui === 'unknown' && before.ui !== 'unknown') return false;
  if (blamesPage(before) && now.ui !== before.ui) return true;
  if (now.verdict !== 'agrees') return false;
  // Where the catalog decides, only the page or its binding can have made the sources agree.
  return (blamesPage(before) && before.catalog !== 'unknown') || isBackendSeenAgain(now, before);
}

/** The finding looks milder only because what showed the backend's fault was not repeated. */
const onlySeemsMilder = (now: ReportControl, before: ReportControl): boolean =>
  !blamesPage(before) && blamesPage(now) && !isBackendSeenAgain(now, before);

/** Gives the earlier finding that makes a later one no news: its own, or the same fault on another page. */
function knownIn({ findings }: Report): (now: ReportControl) => ReportControl | undefined {
  const byId = new Map(findings.map((finding) => [finding.id, finding]));
  return (now) => {
    const own = byId.get(now.id);
    if (own && !isWorse(now, own)) return own;
    return (
      findings.find((before) => isSameFault(now, before)) ??
      findings.find((before) => before.ui === now.ui && !isWorse(now, before) && isSameAcrossPages(now, before))
    );
  };
}

export function compareReports(earlier: Report, later: Report): Comparison {
  const known = knownIn(earlier);
  const controls = new Map([...later.controls, ...later.findings].map((control) => [control.id, control]));
  const visited = new Set(later.controls.filter((control) => control.ui !== 'unknown').map(place));
  const comparison: Comparison = { added: [], unchanged: [], fixed: [], unchecked: [] };
  for (const finding of later.findings) {
    const before = known(finding);
    if (!before) comparison.added.push(finding);
    else if (!onlySeemsMilder(finding, before)) comparison.unchanged.push(finding);
  }
  for (const before of earlier.findings) {
    // The page can list the same fault under another id, as when two pages of a plan share a pattern.
    const now =
      controls.get(before.id) ??
      later.findings.find((each) => place(each) === place(before) && isSameFault(each, before));
    if (now && isFinding(now.verdict)) {
      if (onlySeemsMilder(now, before)) comparison.unchecked.push(before);
    } else if (isFixed(before, now, visited)) comparison.fixed.push(before);
    else if (!later.findings.some((finding) => isSameFault(finding, before))) comparison.unchecked.push(before);
  }
  return comparison;
}

/** The report with each finding marked new or unchanged, and with what the baseline had accepted. */
export function withBaseline(report: Report, baseline: Report): Report {
  const { fixed, unchecked } = compareReports(baseline, report);
  const known = knownIn(baseline);
  const marked = new Map(
    report.findings.map((finding): [string, ReportControl] => {
      const before = known(finding);
      if (!before) return [finding.id, { ...finding, baseline: 'new' }];
      const accepted = finding.accepted ?? before.accepted;
      const uncheckedVerdict = onlySeemsMilder(finding, before) ? before.verdict : undefined;
      return [finding.id, { ...finding, baseline: 'unchanged', accepted, uncheckedVerdict }];
    }),
  );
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
    unchecked,
  };
}
