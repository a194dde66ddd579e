import { redactUrl } from '@/shared/http/redact';
import type { InspectedControl } from '@/shared/messages/inspect';
import type { PortableWrite } from '@/shared/probe/replay';
import { firstLine } from '@/shared/util/input-error';
import { loadPage, recover } from './visit/load-page';
import type { AuditPage } from './visit/plan';
import { isLate, type Audit, type Observed } from './visit/observe';
import type { Session } from './visit/session';
import type { HarmGuard } from './harm-guard';

/** The one write that a control would have sent as the admin. */
export interface DroppedWrite {
  control: InspectedControl;
  write: PortableWrite;
}

export interface Replaying {
  guard: HarmGuard;
  skip: (what: string, why: string) => void;
}

export const skipLateWrites = ({ skip }: Pick<Replaying, 'skip'>, path: string): void =>
  skip(redactUrl(path), 'had writes that not every role could try in time');

async function sendOne(
  session: Session,
  page: AuditPage,
  { control, write }: DroppedWrite,
  isThere: boolean,
): Promise<Observed['entries'][number] | undefined> {
  const { extension, tabId } = session;
  // The role's tokens are on its own page. Where it is turned away from that page, the start page has them.
  const report = isThere
    ? await session.report()
    : (await loadPage(session, page.url).catch(() => recover(session))).report;
  if (!control.frame || !report.site) return undefined;
  await extension.send('site.update', { siteId: report.site.id, testEnvironment: true });
  const cause = { control: control.shown, frame: control.frame, at: Date.now(), direct: true };
  return extension.send('write.send', { tabId, write, pageUrl: page.url, cause });
}

/** Sends the admin's writes as a role that has no control for them. A hidden button says nothing of the backend. */
export async function replayWrites(
  audit: Audit,
  observed: Observed,
  writes: readonly (DroppedWrite & { page: AuditPage })[],
  { guard, skip }: Replaying,
): Promise<void> {
  const { sessions, progress } = audit;
  const { account, attempts, entries } = observed;
  let loaded: { page: AuditPage; session: Session } | undefined;
  for (const { page, ...dropped } of writes) {
    const { key, name } = dropped.control;
    // An attempt adds its selector to the key of an unnamed control.
    const wasUsed = attempts.some(
      ({ planned, control }) => planned.url === page.url && `${control.key}|`.startsWith(`${key}|`),
    );
    if (wasUsed) continue;
    if (isLate(audit)) {
      skipLateWrites({ skip }, page.path);
      continue;
    }
    progress?.(`${account.label}: ${page.path}: send the admin's write for “${name}”`);
    const operation = await sessions
      .with(account, async (session) => {
        const isThere = loaded?.page === page && loaded.session === session;
        loaded = undefined;
        const sent = await sendOne(session, page, dropped, isThere);
        loaded = { page, session };
        return sent;
      })
      .catch((error: unknown) =>
        skip(`“${name}”`, `could not be sent as a role (${firstLine(error).replace(/\.$/, '')})`),
      );
    if (operation?.kind !== 'operation') continue;
    entries.push(operation);
    guard.noteSent(account, operation.request, operation.request.status);
  }
}
