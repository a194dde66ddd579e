import { recordOfWalk, type AuditRecord } from '@/shared/explore/audit-record';
import { createSelectorLog } from '@/shared/explore/visit/clicks';
import { makeTries, observeAll, recordsOf, type Audit, type Observed, type Walk } from '@/shared/explore/visit/observe';
import { assertCatalogBinds } from '@/shared/explore/visit/plan-checks';
import { createReference } from '@/shared/explore/visit/reference';
import { replayAdminsReads } from '@/shared/explore/visit/replay-admins-reads';
import { pagesOfShard } from '@/shared/explore/visit/shard';
import type { Redactor } from '@/shared/record/redaction';
import type { Report } from '@/shared/report/schema';
import type { LaunchOptions } from '../browser/launch';
import { resultsOfAll } from './account-results';
import { findingPictures } from './finding-pictures';
import type { LoadedPlan } from './load-plan';
import { reportOf } from './record-report';
import type { BrowserSession } from './session';
import { createSessionPool } from './session-pool';

export interface AuditOptions extends Pick<Audit, 'progress' | 'pictures' | 'shard'> {
  launch?: LaunchOptions;
  /** Gets each browser once it is signed in. */
  prepare?: (session: BrowserSession) => Promise<void>;
  /** Fills the record. By default it follows the plan's pages. */
  walk?: (audit: Audit) => Promise<Walk>;
}

async function followPlan(whole: Audit): Promise<Walk> {
  const audit = { ...whole, plan: { ...whole.plan, pages: pagesOfShard(whole.plan.pages, whole.shard) } };
  // Every account sees every page before anyone's clicks can change what the others would be shown.
  const everyone = await observeAll(audit);
  if (!audit.shard) assertCatalogBinds(audit.plan.site, recordsOf(everyone));
  const notes = await replayAdminsReads(audit, everyone);
  const adminPages = recordsOf(everyone.filter(({ account }) => account.isReference));
  for (const observed of everyone) if (!observed.account.isReference) await makeTries(audit, observed, adminPages);
  return { everyone, pages: audit.plan.pages, notes };
}

async function recordWalk(audit: Audit, walk: Walk): Promise<AuditRecord> {
  const record = recordOfWalk(audit, walk);
  const tested = walk.everyone.filter(({ account }) => !account.isReference);
  for (const [at, { account, results }] of audit.pictures ? resultsOfAll(record).entries() : [])
    account.pictures = await findingPictures(audit, walk.pages, tested[at] as Observed, results);
  return record;
}

/** `redact` knows the accounts' secrets, with the tokens that were renewed on the way. */
export async function recordAudit(
  plan: LoadedPlan,
  options: AuditOptions = {},
): Promise<{ record: AuditRecord; redact: Redactor }> {
  const sessions = createSessionPool(plan.site, options.launch ?? {}, options.prepare);
  const audit = { ...options, plan, sessions, reference: createReference(), selectors: createSelectorLog() };
  const record = await (options.walk ?? followPlan)(audit)
    .then((walk) => recordWalk(audit, walk))
    .finally(sessions.close);
  return { record, redact: sessions.secrets.redact };
}

export async function runAudit(plan: LoadedPlan, options: AuditOptions = {}): Promise<Report> {
  const { record, redact } = await recordAudit(plan, options);
  return reportOf(record, redact);
}
