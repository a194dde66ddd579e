import { redactUrl } from '@/shared/backend/redact';
import type { Evidence } from '@/shared/backend/types';
import type { PageRecord } from '@/shared/page/types';
import { findingId } from '@/shared/report/finding-id';
import { crossCheck } from '@/shared/verdict/cross-check';
import { isFinding, type ControlResult } from '@/shared/verdict/types';
import type { AuditAccount, AuditPage, AuditSite } from './load-plan';
import type { Scan } from './scan';
import { attributed, type Attempt } from './try-sequence';

/** All that the extension saw of one account. */
export interface Observed {
  account: AuditAccount;
  scans: Scan[];
  evidence: Evidence[];
}

export interface PlacedResult {
  id: string;
  /** As the plan writes it. */
  path: string;
  planned?: AuditPage;
  result: ControlResult;
}

/** Adds what an attempt caused. The pages stay as they were first seen, since its clicks may have changed them. */
export function addAttempt(observed: Observed, attempt: Attempt, evidence: readonly Evidence[]): void {
  const { planned, control, from, to } = attempt;
  const records = observed.scans.find((scan) => scan.planned === planned)?.records ?? [];
  const holder = records.find(({ controls }) => controls.some(({ key }) => key === control.key));
  const page = holder ?? records[0];
  if (!page) return;
  // A selector can name an element that does not look like a control.
  if (!holder) page.controls.push(control);
  const caused = evidence.filter(({ at }) => at >= from && at <= to);
  observed.evidence.push(...caused.map((each) => attributed(each, attempt, page)));
}

const weight = ({ verdict, ui, backend }: ControlResult): number =>
  Number(isFinding(verdict)) * 4 + Number(ui !== 'unknown') + Number(backend !== 'unknown');

/** `variant` keeps the ids of two accounts with the same roles apart. */
export function resultsOf(
  { catalog, profile }: AuditSite,
  { account, scans, evidence }: Observed,
  references: readonly PageRecord[],
  variant: string,
): PlacedResult[] {
  const pages = scans.flatMap(({ records }) => records);
  const plannedOf = new Map(scans.flatMap(({ planned, records }) => records.map((page) => [page, planned] as const)));
  const view = { mode: 'signed-in', persona: account.persona } as const;
  const checked = crossCheck({ pages, references, evidence, catalog, profile, view });
  const firstPaths = new Map<string, string>();
  const placed = new Map<string, PlacedResult>();
  for (const { page, results } of checked) {
    for (const result of results) {
      const own =
        result.pageUrl === page.url ? page : pages.find(({ url }) => redactUrl(url) === redactUrl(result.pageUrl));
      const planned = plannedOf.get(own ?? page);
      const path = redactUrl(planned?.path ?? '');
      // Two pages of the plan can share a pattern, and each is still listed.
      if (!firstPaths.has(result.page)) firstPaths.set(result.page, path);
      const id = findingId(result, variant + (firstPaths.get(result.page) === path ? '' : path));
      const before = placed.get(id)?.result;
      if (!before || weight(result) > weight(before)) placed.set(id, { id, path, planned, result });
    }
  }
  return [...placed.values()];
}
