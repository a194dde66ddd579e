import { endpointKey } from '@/shared/http/same-request';
import { withoutCounts } from '@/shared/page/control-key';
import { pathOf } from '@/shared/page/page-url';
import { entryOf } from '@/shared/util/entry-of';
import { NO_CONTROL } from '@/shared/verdict/types';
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

/** The same wrong answer for one capability, on a control of the same name or through the same request. */
function hasSameCause(one: Finding, other: Finding): boolean {
  if (isSameFault(one, other)) return true;
  // Where page and backend both differ from the table, the grant itself is wrong, whichever control shows it.
  if (one.capability !== null && /^(?:over|under)-granted$/.test(one.verdict)) return true;
  const isNamedAlike = withoutCounts(one.name) === withoutCounts(other.name);
  return one.capability === null
    ? isNamedAlike && sharesRequest(one, other)
    : isNamedAlike || sharesRequest(one, other);
}

/** A finding, with those that have the same cause. */
export interface FindingGroup<Each extends Finding = ReportControl> {
  finding: Each;
  repeats: Each[];
}

/** Findings are grouped only with those that stand alike: new with new, and accepted with accepted. */
export function groupFindings<Each extends Finding>(findings: readonly Each[]): FindingGroup<Each>[] {
  const groups: FindingGroup<Each>[] = [];
  const alike = new Map<string, FindingGroup<Each>[]>();
  for (const finding of findings) {
    const { role, verdict, capability, catalog, accepted } = finding;
    const standing = [role.toLowerCase(), verdict, capability, catalog, tagsOf(finding), accepted?.reason];
    const candidates = entryOf(alike, JSON.stringify(standing), () => []);
    const group = candidates.find((each) => hasSameCause(each.finding, finding));
    if (!group) {
      const own = { finding, repeats: [] };
      groups.push(own);
      candidates.push(own);
    } else if (hasNoControl(group.finding) && !hasNoControl(finding)) {
      // A control has the better steps, and a picture.
      group.repeats.push(group.finding);
      group.finding = finding;
    } else group.repeats.push(finding);
  }
  return groups;
}
