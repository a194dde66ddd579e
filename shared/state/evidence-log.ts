import type { Evidence } from '@/shared/backend/types';

/** Room for a check of every capability of a large catalog, and for a long walk. */
export const MOST_EVIDENCE = 3000;
export const MOST_BACKGROUND_EVIDENCE = 300;

function subjectOf({
  how,
  account,
  request,
  controlKey,
  row,
  capability,
  scope,
  pageUrl,
  pageLoad,
  class: kind,
}: Evidence): string {
  const { method, url, operation } = request;
  return JSON.stringify([
    how,
    account.roles,
    account.user,
    account.reference,
    method,
    url,
    operation,
    controlKey,
    row,
    capability,
    scope,
    pageUrl,
    pageLoad,
    kind,
  ]);
}

const subjects = new WeakMap<Evidence, string>();
function cachedSubject(entry: Evidence): string {
  const subject = subjects.get(entry) ?? subjectOf(entry);
  subjects.set(entry, subject);
  return subject;
}

const isBackground = (entry: Evidence): boolean =>
  !entry.controlKey && !entry.bindingIds?.length && !entry.capability && !entry.pageLoad;

/** A repeat replaces its earlier entry, and traffic that belongs to no control never crowds out the rest. */
export function withEvidence(log: readonly Evidence[], added: readonly Evidence[]): Evidence[] {
  const ids = new Set<string>();
  const seen = new Set<string>();
  const kept: Evidence[] = [];
  let background = 0;
  for (const entry of [...log, ...added].reverse()) {
    const subject = cachedSubject(entry);
    const repeated = ids.has(entry.id) || seen.has(subject);
    ids.add(entry.id);
    if (repeated || (isBackground(entry) && ++background > MOST_BACKGROUND_EVIDENCE)) continue;
    seen.add(subject);
    if (kept.push(entry) === MOST_EVIDENCE) break;
  }
  return kept.reverse();
}
