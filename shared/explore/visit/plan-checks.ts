import type { PageRecord } from '@/shared/page/types';
import { InputError } from '@/shared/util/input-error';
import type { SelectorLog } from './clicks';
import { selectorOf } from '@/shared/report/plan/schema';
import type { AuditAccount, AuditPage, AuditSite } from './plan';
import type { Scan } from './scan';

/** A catalog that touches nothing would pass any app. */
export function assertCatalogBinds(site: AuditSite, records: readonly PageRecord[]): void {
  if (!bindsAny(records)) refuseUnboundCatalog(site);
}

/** A control with a tooltip is bound only when it is judged. */
export const bindsAny = (records: readonly PageRecord[]): boolean =>
  records.some(({ controls }) => controls.some(({ bound, tooltip }) => bound ?? tooltip));

export function refuseUnboundCatalog({ catalog, profile }: Pick<AuditSite, 'catalog' | 'profile'>): void {
  if (!catalog) return;
  const how = profile
    ? `the profile "${profile.id}" matches none`
    : "no control's name is surely one of its capabilities";
  throw new InputError(`The catalog "${catalog.name}" binds no control on these pages: ${how}.`);
}

/** Throws for a selector that could not do its job for anyone, and gives a note for each that was never needed. */
export function selectorNotes(selectors: SelectorLog, pages: readonly AuditPage[]): string[] {
  const written = new Set(
    pages.flatMap(({ path, open = [], try: tries = [] }) =>
      [...open, ...tries.flat()].map((step) => `${path} ${selectorOf(step)}`),
    ),
  );
  return selectors.entries().flatMap(({ path, selector, reach }) => {
    if (!written.has(`${path} ${selector}`)) return [];
    const subject = `The selector ${selector} on ${path}`;
    if (reach === 'unmatched') throw new InputError(`${subject} matches for neither the reference nor any account.`);
    if (reach === 'covered') throw new InputError(`${subject} cannot be clicked: another element covers it.`);
    return reach === 'withheld' ? `${subject} was never clicked: it is withheld from every account.` : [];
  });
}

export function scanNotes(
  { label, isReference, isVisitor }: AuditAccount,
  scans: readonly Scan[],
  statedBy = 'the plan',
): string[] {
  const notes = scans.flatMap(({ planned, records, status }) => {
    if (planned.isFound && !records.length && status < 400) return `${planned.path} could not be read for ${label}.`;
    if (status >= 500 || (isReference && status >= 400)) return `${planned.path} answers ${status} for ${label}.`;
    const isSettled = records.every(({ settled }) => settled);
    return isSettled ? [] : `${planned.path} did not settle for ${label}, so it may have more controls than were seen.`;
  });
  const isProven =
    isReference || isVisitor || !scans.length || scans.some(({ report }) => report.identity?.status === 'verified');
  return isProven ? notes : [...notes, `That the account is ${label} is stated by ${statedBy}, and not verified.`];
}
