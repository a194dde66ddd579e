import { withoutTags } from '@/shared/http/redact';
import { mayBeId } from '@/shared/page/address';
import { ROW_MARK, withoutCounts, withoutIcon } from '@/shared/page/control-key';
import { entryOf } from '@/shared/util/entry-of';
import { isFinding } from '@/shared/verdict/types';
import { isBackendSeenAgain } from './basis';
import { hasNoControl, isSameAcrossPages, isSameFault } from './same-fault';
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

/** A control, whatever it is bound to and however that is decided. Its id changes with both. */
const lookOf = (control: ReportControl): string =>
  JSON.stringify([
    place(control),
    control.section,
    control.controlRole,
    withoutCounts(withoutIcon(control)),
    control.rows.length > 0,
  ]);

/** Where a control would be seen: its page, the menus that lead to it, and whether it is in a row. */
const spotsOf = (control: ReportControl): string[] =>
  [control.rows.length > 0, false].map((inRow) => JSON.stringify([place(control), control.openedBy, inRow]));

/** Gives the entry that a later list has for an earlier finding's control, and whether that shows the finding to be fixed. */
export function revisitIn(
  later: readonly ReportControl[],
): (before: ReportControl) => { now?: ReportControl; isFixed: boolean } {
  const byId = new Map(later.map((control) => [control.id, control]));
  const byLook = new Map<string, ReportControl[]>();
  for (const control of later) entryOf(byLook, lookOf(control), () => []).push(control);
  const looked = new Set(later.filter(({ ui }) => ui !== 'unknown').flatMap(spotsOf));
  const isMeant =
    (before: ReportControl) =>
    (each: ReportControl): boolean =>
      each.role.toLowerCase() === before.role.toLowerCase() &&
      each.capability === before.capability &&
      each.backend !== 'unknown';
  return (before) => {
    const alike = byLook.get(lookOf(before)) ?? [];
    const now =
      byId.get(before.id) ??
      alike.find((each) => each.catalog === before.catalog) ??
      alike.find(({ rows }) => !rows.length || rows.some((row) => before.rows.includes(row))) ??
      (hasNoControl(before) ? later.find(isMeant(before)) : undefined);
    return { now, isFixed: !(now && isFinding(now.verdict)) && isFixed(before, now, looked) };
  };
}

function isFixed(before: ReportControl, now: ReportControl | undefined, looked: Set<string>): boolean {
  // With no reference, a control that is now rightly hidden is not listed at all.
  if (!now) return blamesPage(before) && before.ui !== 'absent' && looked.has(spotsOf(before)[0] ?? '');
  if (now.ui === 'unknown' && before.ui !== 'unknown') return false;
  if (blamesPage(before) && now.ui !== before.ui) return true;
  // Page and backend can be right together where the catalog is silent, though the verdict then stays unverified.
  const isRight =
    now.verdict === 'agrees' || (now.verdict === 'unverified' && now.ui !== 'unknown' && now.backend !== 'unknown');
  if (!isRight) return false;
  if (now.catalog !== before.catalog && before.catalog !== 'unknown') return true;
  // Where the catalog decides, only the page or its binding can have made the sources agree.
  return (blamesPage(before) && before.catalog !== 'unknown') || isBackendSeenAgain(now, before);
}

/** The finding looks milder only because what showed the backend's fault was not repeated. */
const onlySeemsMilder = (now: ReportControl, before: ReportControl): boolean =>
  !blamesPage(before) && blamesPage(now) && !isBackendSeenAgain(now, before);

/** What page and backend did is as before. Only the catalog has joined in, or speaks of another capability. */
const isNewlyBound = (now: ReportControl, before: ReportControl): boolean =>
  now.why !== undefined && now.ui === before.ui && now.backend === before.backend && !isWorse(now, before);

/** The row was not known for one, or had another label, so its text was a part of the name. */
function hadRowInName(now: ReportControl, before: ReportControl): boolean {
  const [start = '', end] = now.name.split(ROW_MARK);
  const fits =
    end === undefined ? now.rows.includes(before.name) : before.name.startsWith(start) && before.name.endsWith(end);
  return fits && lookOf({ ...before, name: now.name, rows: now.rows }) === lookOf(now);
}

/** The earlier name was none, an id that a tool made or an icon's style rules, or it was led by the name of an icon. */
function isNamedBetter(now: ReportControl, before: ReportControl): boolean {
  const wasNoName =
    !before.name || /\{\s*[\w-]+:/.test(before.name) || (!before.name.includes(' ') && mayBeId(before.name));
  const hadIcon = now.name !== '' && /^[a-z][a-z_-]+$/.test(before.name.replace(now.name, '').trim());
  return (
    (wasNoName || (hadIcon && before.name.includes(now.name))) && lookOf({ ...before, name: now.name }) === lookOf(now)
  );
}

/** Gives the earlier finding that makes a later one no news: its own, or the same fault on another page. */
function knownIn({ findings }: Report, later: Report): (now: ReportControl) => ReportControl | undefined {
  const byId = new Map(findings.map((finding) => [finding.id, finding]));
  const ids = new Set(later.controls.map(({ id }) => id));
  return (now) => {
    const own = byId.get(now.id);
    if (own && !isWorse(now, own)) return own;
    // An id also changes where a secret is no longer a part of it, or its control has got a name or a binding.
    const isSameControl = (before: ReportControl): boolean =>
      !ids.has(before.id) &&
      (before.capability === now.capability ? before.verdict === now.verdict : isNewlyBound(now, before)) &&
      (withoutTags(lookOf(before)) === withoutTags(lookOf(now)) ||
        isNamedBetter(now, before) ||
        hadRowInName(now, before));
    return (
      findings.find((before) => isSameControl(before) || isSameFault(now, before)) ??
      findings.find((before) => before.ui === now.ui && !isWorse(now, before) && isSameAcrossPages(now, before))
    );
  };
}

export function compareReports(earlier: Report, later: Report): Comparison {
  const known = knownIn(earlier, later);
  const revisit = revisitIn([...later.controls, ...later.findings]);
  const matched = new Set<ReportControl>();
  const comparison: Comparison = { added: [], unchanged: [], fixed: [], unchecked: [] };
  for (const finding of later.findings) {
    const before = known(finding);
    if (before) matched.add(before);
    if (!before) comparison.added.push(finding);
    else if (!onlySeemsMilder(finding, before)) comparison.unchanged.push(finding);
  }
  for (const before of earlier.findings) {
    // The page can list the same fault under another id, as when two pages of a plan share a pattern.
    const seen = revisit(before);
    const now = seen.now ?? later.findings.find((each) => place(each) === place(before) && isSameFault(each, before));
    if (now && isFinding(now.verdict)) {
      if (onlySeemsMilder(now, before)) comparison.unchecked.push(before);
    } else if (seen.isFixed && (now ?? !matched.has(before))) comparison.fixed.push(before);
    else if (!matched.has(before) && !later.findings.some((finding) => isSameFault(finding, before)))
      comparison.unchecked.push(before);
  }
  return comparison;
}

/** The report with each finding marked new or unchanged, and with what the baseline had accepted. */
export function withBaseline(report: Report, baseline: Report): Report {
  const { fixed, unchecked } = compareReports(baseline, report);
  const known = knownIn(baseline, report);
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
