import { endpointKey } from '@/shared/http/same-request';
import { withoutCounts } from '@/shared/page/control-key';
import { pathOf } from '@/shared/page/page-url';
import { entryOf } from '@/shared/util/entry-of';
import { NO_CONTROL, type Verdict } from '@/shared/verdict/types';
import { realRequests } from './basis';
import type { ReportControl } from './schema';
import { tagsOf } from './wording';

/** What a report's finding and a panel's have in common. */
export type Finding = Pick<
  ReportControl,
  'role' | 'name' | 'section' | 'controlRole' | 'capability' | 'catalog' | 'verdict' | 'evidence'
> &
  Partial<Pick<ReportControl, 'navigation' | 'accepted' | 'baseline' | 'uncheckedVerdict' | 'simulated'>>;

export const hasNoControl = ({ controlRole }: Finding): boolean => controlRole === NO_CONTROL;

/** It is listed under a page, but does not belong to that page. */
const isSiteWide = (control: Finding): boolean => Boolean(control.navigation) || hasNoControl(control);

function sharesRequest(one: Finding, other: Finding): boolean {
  const sent = (control: Finding): string[] =>
    realRequests(control).map(({ request }) => endpointKey({ ...request, url: pathOf(request.url) }));
  const others = sent(other);
  return sent(one).some((request) => others.includes(request));
}

/** One control of the site's navigation, or one capability with no control, as two pages list it. */
export function isSameAcrossPages(one: Finding, other: Finding): boolean {
  if (!isSiteWide(one) && !isSiteWide(other)) return false;
  if (one.role.toLowerCase() !== other.role.toLowerCase()) return false;
  if (one.capability !== other.capability || one.catalog !== other.catalog) return false;
  if (hasNoControl(one) !== hasNoControl(other)) return one.capability !== null && isSiteWide(one) && isSiteWide(other);
  // A report may not say which controls are navigation, so one side's word is enough where the rest matches.
  if (one.controlRole !== other.controlRole || one.section !== other.section) return false;
  const isNamedAlike = one.name === other.name;
  return one.capability === null
    ? isNamedAlike && sharesRequest(one, other)
    : isNamedAlike || sharesRequest(one, other);
}

export const isSameFault = (one: Finding, other: Finding): boolean =>
  one.verdict === other.verdict && isSameAcrossPages(one, other);

function isSameControl(one: Finding, other: Finding): boolean {
  const isNamedAlike = withoutCounts(one.name) === withoutCounts(other.name);
  return one.capability === null
    ? isNamedAlike && sharesRequest(one, other)
    : isNamedAlike || sharesRequest(one, other);
}

/** The same wrong answer for one capability, on a control of the same name or through the same request. */
function hasSameCause(one: Finding, other: Finding): boolean {
  if (isSameFault(one, other)) return true;
  // Where page and backend both differ from the table, the grant itself is wrong, whichever control shows it.
  if (one.capability !== null && /^(?:over|under)-granted$/.test(one.verdict)) return true;
  return isSameControl(one, other);
}

/** A finding, with those that have the same cause. */
export interface FindingGroup<Each extends Finding = ReportControl> {
  finding: Each;
  repeats: Each[];
}

/** A wrong grant shows in full where page and backend were both seen, and as one of these where only one was. */
const PART_OF: Partial<Record<Verdict, Verdict>> = {
  'exposed-control': 'over-granted',
  'backend-open': 'over-granted',
  'missing-control': 'under-granted',
  'backend-refuses': 'under-granted',
};

const standingOf = (finding: Finding, verdict = finding.verdict): string =>
  JSON.stringify([
    ...[finding.role.toLowerCase(), verdict, finding.capability, finding.catalog],
    ...[tagsOf(finding), finding.accepted?.reason],
  ]);

/** Findings are grouped only with those that stand alike: new with new, and accepted with accepted. */
export function groupFindings<Each extends Finding>(findings: readonly Each[]): FindingGroup<Each>[] {
  const groups = new Set<FindingGroup<Each>>();
  const alike = new Map<string, FindingGroup<Each>[]>();
  for (const finding of findings) {
    const candidates = entryOf(alike, standingOf(finding), () => []);
    const group = candidates.find((each) => hasSameCause(each.finding, finding));
    if (!group) {
      const own = { finding, repeats: [] };
      groups.add(own);
      candidates.push(own);
    } else if (hasNoControl(group.finding) && !hasNoControl(finding)) {
      // A control has the better steps, and a picture.
      group.repeats.push(group.finding);
      group.finding = finding;
    } else group.repeats.push(finding);
  }
  for (const group of groups) {
    const whole = PART_OF[group.finding.verdict];
    const [grant] = (whole && alike.get(standingOf(group.finding, whole))) ?? [];
    if (!grant || ![grant.finding, ...grant.repeats].some((each) => isSameControl(each, group.finding))) continue;
    grant.repeats.push(group.finding, ...group.repeats);
    groups.delete(group);
  }
  return [...groups];
}
