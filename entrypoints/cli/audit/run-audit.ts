import { createSelectorLog } from '@/shared/explore/visit/clicks';
import { makeTries, observeAll, recordsOf, type Audit, type Walk } from '@/shared/explore/visit/observe';
import { assertCatalogBinds, scanNotes, selectorNotes } from '@/shared/explore/visit/plan-checks';
import { createReference } from '@/shared/explore/visit/reference';
import { replayAdminsReads } from '@/shared/explore/visit/replay-admins-reads';
import { redactUrl } from '@/shared/http/redact';
import { buildReport, sourcesOf, unseenCapabilities } from '@/shared/report/build-report';
import { reportControl } from '@/shared/report/report-control';
import type { Report } from '@/shared/report/schema';
import { createConfirmer } from '@/shared/verdict/confirm-bindings';
import type { LaunchOptions } from '../browser/launch';
import { resultsOf } from './account-results';
import { findingPictures } from './finding-pictures';
import type { LoadedPlan } from './load-plan';
import type { BrowserSession } from './session';
import { createSessionPool } from './session-pool';

export interface AuditOptions extends Pick<Audit, 'progress' | 'pictures'> {
  launch?: LaunchOptions;
  /** Gets each browser once it is signed in. */
  prepare?: (session: BrowserSession) => Promise<void>;
  /** Fills the record. By default it follows the plan's pages. */
  walk?: (audit: Audit) => Promise<Walk>;
}

async function followPlan(audit: Audit): Promise<Walk> {
  // Every account sees every page before anyone's clicks can change what the others would be shown.
  const everyone = await observeAll(audit);
  assertCatalogBinds(audit.plan.site, recordsOf(everyone));
  const notes = await replayAdminsReads(audit, everyone);
  const adminPages = recordsOf(everyone.filter(({ account }) => account.isReference));
  for (const observed of everyone) if (!observed.account.isReference) await makeTries(audit, observed, adminPages);
  return { everyone, pages: audit.plan.pages, notes };
}

async function judge(audit: Audit, { everyone, pages, notes: own }: Walk): Promise<() => Report> {
  const { site, reference } = audit.plan;
  const tested = everyone.filter(({ account }) => !account.isReference);
  const adminScans = reference ? (everyone[0]?.scans ?? []) : [];
  const notes = [
    ...own,
    ...everyone.flatMap((each) => scanNotes(each.account, each.scans)),
    ...selectorNotes(audit.selectors, audit.plan.pages),
  ];
  if (!reference) notes.unshift('The plan has no reference, so a control that a role wrongly lacks may go unnoticed.');

  const admin = { scans: adminScans, entries: audit.reference.entries() };
  const alone = tested.map((observed, at) => {
    const twins = tested.slice(0, at).filter(({ account }) => account.label === observed.account.label).length;
    return { ...observed, results: resultsOf(site, observed, admin, twins ? String(twins) : '') };
  });
  const confirm = createConfirmer(alone.flatMap(({ results }) => results.map(({ result }) => result)));
  const checked = alone.map(({ results, ...observed }) => ({
    ...observed,
    results: results.map((placed) => ({ ...placed, result: confirm(placed.result) })),
  }));
  if (checked.every(({ results }) => results.every(({ result }) => result.verdict === 'unverified')))
    notes.unshift('Nothing was verified. Name a catalog, or add clicks under "try".');
  const pictures: [string, string][] = [];
  for (const each of audit.pictures ? checked : [])
    pictures.push(...(await findingPictures({ ...audit.plan, pages }, audit.sessions, each)));

  const { redact } = audit.sessions.secrets;
  return () =>
    buildReport({
      site: redactUrl(site.url),
      title: site.profile?.name ?? site.catalog?.name ?? new URL(site.url).host,
      catalog: site.catalog?.name,
      sources: sourcesOf(site.catalog),
      notes: redact(notes),
      controls: checked.flatMap(({ account, results }) =>
        results.map(({ id, path, result }) => ({
          ...reportControl({ ...result, role: account.label }, redact),
          id,
          ...redact({ page: path }),
        })),
      ),
      unseenCapabilities: unseenCapabilities(
        site.catalog,
        checked.flatMap(({ results }) => results.map(({ result }) => result)),
      ),
      pictures: Object.fromEntries(pictures),
    });
}

export async function runAudit(plan: LoadedPlan, options: AuditOptions = {}): Promise<Report> {
  const sessions = createSessionPool(plan.site, options.launch ?? {}, options.prepare);
  const audit = { ...options, plan, sessions, reference: createReference(), selectors: createSelectorLog() };
  // The report is written last, since closing a browser brings in the tokens that were renewed on the way.
  const write = await (options.walk ?? followPlan)(audit)
    .then((walk) => judge(audit, walk))
    .finally(sessions.close);
  return write();
}
