import type { PageRecord } from '@/shared/page/types';
import { buildReport, sourcesOf, unseenCapabilities } from '@/shared/report/build-report';
import { reportControl } from '@/shared/report/report-control';
import type { Report } from '@/shared/report/schema';
import { redactUrl } from '@/shared/backend/redact';
import { isFinding } from '@/shared/verdict/types';
import type { LaunchOptions } from '../browser/launch';
import { addAttempt, resultsOf, type Observed, type PlacedResult } from './account-results';
import { createSelectorLog, type SelectorLog } from './clicks';
import { loadPage } from './load-page';
import type { AuditAccount, LoadedPlan } from './load-plan';
import { photograph, pictureOf } from './pictures';
import { assertCatalogBinds, scanNotes, selectorNotes } from './plan-checks';
import { assertPagesExist, scanPage, type Scan } from './scan';
import { createSessionPool, type SessionPool } from './session-pool';
import { assertLooksSignedIn } from './signed-in';
import { trySequence } from './try-sequence';

export interface AuditOptions {
  progress?: (line: string) => void;
  /** Takes a picture of each finding's control, which loads its page once more. */
  pictures?: boolean;
  launch?: LaunchOptions;
}

interface Audit extends AuditOptions {
  plan: LoadedPlan;
  sessions: SessionPool;
  selectors: SelectorLog;
  /** Taken before a `try`, which may remove the control. By account, then by page and key. */
  earlyPictures: Map<AuditAccount, Map<string, string>>;
}

const referencePages = ({ sessions }: Audit): PageRecord[] =>
  [...sessions.references.values()].flatMap(({ pages }) => pages);

async function observe(audit: Audit, account: AuditAccount): Promise<Observed> {
  const { plan, sessions, selectors, progress } = audit;
  const session = await sessions.of(account);
  const scans: Scan[] = [];
  const evidence = new Map<string, Observed['evidence'][number]>();
  for (const planned of plan.pages) {
    progress?.(`${account.label}: ${redactUrl(planned.path)}`);
    scans.push(await scanPage(session, planned, selectors));
    for (const each of (await session.report()).evidence) evidence.set(each.id, each);
  }
  assertLooksSignedIn(session, scans, referencePages(audit));
  assertPagesExist(session, scans, Boolean(plan.reference));
  if (account.isReference) {
    for (const siteId of new Set(scans.flatMap(({ report }) => report.site?.id ?? []))) {
      sessions.references.set(siteId, await session.extension.send('reference.export', { siteId }));
    }
  }
  return { account, scans, evidence: [...evidence.values()] };
}

async function makeTries(audit: Audit, observed: Observed): Promise<void> {
  const { account } = observed;
  const pictures = new Map<string, string>();
  audit.earlyPictures.set(account, pictures);
  const tries = audit.plan.pages.flatMap((planned) => planned.try?.map((sequence) => ({ planned, sequence })) ?? []);
  for (const [at, { planned, sequence }] of tries.entries()) {
    const session = await audit.sessions.of(account);
    audit.progress?.(`${account.label}: ${redactUrl(planned.path)}: try ${sequence.join(', then ')}`);
    const attempt = await trySequence(session, planned, sequence, audit.selectors, async ({ key, instances }) => {
      const picture = audit.pictures && (await pictureOf(session, { key, row: instances[0]?.row }));
      if (picture) pictures.set(`${planned.url} ${key}`, picture);
    });
    if (attempt) addAttempt(observed, attempt, (await session.report()).evidence);
    else audit.progress?.('  skipped, since its first control is withheld');
    // A refusal counts only if the account is still signed in afterwards. Between tries, the next load shows that.
    if (at === tries.length - 1)
      assertLooksSignedIn(session, [await loadPage(session, planned.url)], referencePages(audit));
  }
}

async function picturesOf(audit: Audit, account: AuditAccount, results: PlacedResult[]): Promise<[string, string][]> {
  const taken = new Map<string, string>();
  for (const planned of audit.plan.pages) {
    const findings = results.filter((each) => each.planned === planned && isFinding(each.result.verdict));
    for (const { id, result } of findings) {
      const early = audit.earlyPictures.get(account)?.get(`${planned.url} ${result.key}`);
      if (early) taken.set(id, early);
    }
    // A control that the role lacks is shown as the reference sees it.
    for (const viewer of [account, audit.plan.reference]) {
      const sides = viewer === account ? ['offered', 'disabled'] : ['absent'];
      const left = findings.filter(({ id, result }) => !taken.has(id) && sides.includes(result.ui));
      if (!viewer || !left.length) continue;
      const wanted = new Map(left.map(({ id, result }) => [id, { key: result.key, row: result.rows[0] }]));
      // The findings stand without their pictures.
      const pictures = await photograph(await audit.sessions.of(viewer), planned, wanted).catch(() => []);
      for (const [id, picture] of pictures) taken.set(id, picture);
    }
  }
  return [...taken];
}

async function audited(audit: Audit): Promise<() => Report> {
  const { site, reference, accounts } = audit.plan;
  // Every account sees every page before anyone's clicks can change what the others would be shown.
  const everyone: Observed[] = [];
  for (const account of reference ? [reference, ...accounts] : accounts) everyone.push(await observe(audit, account));
  assertCatalogBinds(
    site,
    everyone.flatMap(({ scans }) => scans.flatMap(({ records }) => records)),
  );
  const tested = everyone.filter(({ account }) => !account.isReference);
  for (const observed of tested) await makeTries(audit, observed);
  const notes = [...everyone.flatMap((each) => scanNotes(each.account, each.scans)), ...selectorNotes(audit.selectors)];
  if (!reference) notes.unshift('The plan has no reference, so a control that a role wrongly lacks may go unnoticed.');

  const admin = { scans: reference ? (everyone[0]?.scans ?? []) : [], pages: referencePages(audit) };
  const checked = tested.map((observed, at) => {
    const twins = tested.slice(0, at).filter(({ account }) => account.label === observed.account.label).length;
    return { ...observed, results: resultsOf(site, observed, admin, twins ? String(twins) : '') };
  });
  if (checked.every(({ results }) => results.every(({ result }) => result.verdict === 'unverified')))
    notes.unshift('Nothing was verified. Name a catalog, or add clicks under "try".');
  const pictures: [string, string][] = [];
  for (const { account, results } of audit.pictures ? checked : [])
    pictures.push(...(await picturesOf(audit, account, results)));

  const { scrub } = audit.sessions.secrets;
  return () =>
    buildReport({
      site: redactUrl(site.url),
      title: site.profile?.name ?? site.catalog?.name ?? new URL(site.url).host,
      catalog: site.catalog?.name,
      sources: sourcesOf(site.catalog),
      notes: notes.map(scrub),
      controls: checked.flatMap(({ account, results }) =>
        results.map(({ id, path, result }) => ({
          ...reportControl({ ...result, role: account.label }, scrub),
          id,
          page: path,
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
  const sessions = createSessionPool(plan.site, options.launch ?? {});
  const audit = { ...options, plan, sessions, selectors: createSelectorLog(), earlyPictures: new Map() };
  // The report is written last, since closing a browser brings in the tokens that were renewed on the way.
  const write = await audited(audit).finally(sessions.close);
  return write();
}
