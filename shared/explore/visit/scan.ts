import { selectorOf } from '@/shared/report/plan/schema';
import type { TabReport } from '@/shared/messages/tab';
import type { PageRecord } from '@/shared/page/types';
import { InputError } from '@/shared/util/input-error';
import { find, type SelectorLog } from './clicks';
import { loadWhole, type Loaded } from './load-page';
import type { AuditPage } from './plan';
import { openMenus } from './open-menus';
import type { Session } from './session';
import { settle } from './settle';
import { readTooltips } from './tooltips';

/** How much longer a page gets when it lacks what the reference has, before that counts as absence. */
const SECOND_LOOK_MS = 2000;

/** What one account was shown on one page of the plan. */
export interface Scan extends Loaded {
  planned: AuditPage;
  /** The page, then any other address to which an `open` click led. Their addresses are those of the record. */
  records: PageRecord[];
}

/** `compare` gives the browser the reference's view of the page, once there is one. */
export async function scanPage(
  session: Session,
  planned: AuditPage,
  selectors: SelectorLog,
  compare?: () => Promise<void>,
): Promise<Scan> {
  const loaded = await loadWhole(session, planned.url);
  const compared = compare ? await compare().then(() => session.report()) : loaded.report;
  // A page can start to draw again while it waits for the reference. The record has only what it showed at rest.
  const isDrawingAgain = loaded.report.page?.settled && !compared.page?.settled;
  const lacks = compared.results.some(
    ({ ui, catalog }) => catalog === 'allow' && (ui === 'absent' || ui === 'disabled'),
  );
  const report = lacks || isDrawingAgain ? await settle(session, SECOND_LOOK_MS) : compared;
  const records = new Map<string, PageRecord>();

  async function keep({ page, recordedUrl: url = '' }: TabReport): Promise<void> {
    if (page && new URL(page.url).origin === new URL(planned.url).origin) records.set(url, { ...page, url });
    for (const selector of planned.isFound
      ? []
      : (planned.try?.flat().flatMap((step) => selectorOf(step) ?? []) ?? [])) {
      if ((await find(session, selector)).matched) selectors.note(planned.path, selector, 'withheld');
    }
  }

  await keep(report);
  for await (const opened of openMenus(session, planned)) {
    selectors.note(planned.path, opened.step, opened.reach);
    await keep(opened.report);
  }
  // This comes last, since a hover may also open a menu.
  if (session.account.isReference && report.page && (await readTooltips(session, report.page)))
    await keep(await session.report());
  return { ...loaded, report, planned, records: [...records.values()] };
}

/** A page that even the reference cannot get is a fault of the plan, and so is an app that serves none. */
export function assertPagesExist({ account }: Session, all: readonly Scan[], hasReference: boolean): void {
  const scans = all.filter(({ planned }) => !planned.isFound);
  const isMissing = ({ status }: Scan): boolean => status === 404 || status === 410;
  const failed =
    (account.isReference ? scans.find(isMissing) : undefined) ??
    (scans.every((scan) => scan.status >= 500 || (!hasReference && isMissing(scan))) ? scans[0] : undefined);
  if (failed) throw new InputError(`${failed.planned.path} answers ${failed.status} for ${account.label}.`);
  const unread = scans.find(({ records, status }) => !records.length && status < 400);
  if (unread) throw new InputError(`${unread.planned.path} could not be read as a web page for ${account.label}.`);
}
