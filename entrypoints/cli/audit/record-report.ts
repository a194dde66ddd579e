import { pictureKey, type AuditRecord } from '@/shared/explore/audit-record';
import { exploringNotes } from '@/shared/explore/notes';
import { redactUrl } from '@/shared/http/redact';
import type { Redactor } from '@/shared/record/redaction';
import { buildReport, sourcesOf, unseenCapabilities } from '@/shared/report/build-report';
import { reportControl } from '@/shared/report/report-control';
import type { Report } from '@/shared/report/schema';
import { isFinding } from '@/shared/verdict/types';
import { resultsOfAll } from './account-results';

/** The report of one run's record, or of the joined records of its shards. */
export function reportOf(record: AuditRecord, redact: Redactor): Report {
  const { site, reference, explored, pages } = record;
  const results = resultsOfAll(record).flatMap(({ account, results: own }) =>
    own.map((each) => ({ ...each, account })),
  );
  const notes = [...(explored ? exploringNotes(pages.length, explored) : []), ...record.notes];
  if (!reference) notes.unshift('The plan has no reference, so a control that a role wrongly lacks may go unnoticed.');
  if (results.every(({ result }) => result.verdict === 'unverified'))
    notes.unshift('Nothing was verified. Name a catalog, or add clicks under "try".');
  const pictured = results
    .filter(({ result }) => isFinding(result.verdict))
    .map(({ id, result, account }) => ({ id, ...account.pictures[pictureKey(result)] }));
  const views = pictured.flatMap(({ id, views: pair }) => (pair ? [[id, pair] as const] : []));

  return buildReport({
    site: redactUrl(site.url),
    title: site.profile?.name ?? site.catalog?.name ?? new URL(site.url).host,
    catalog: site.catalog?.name,
    sources: sourcesOf(site.catalog),
    notes: redact(notes),
    controls: results.map(({ id, path, result, account }) => ({
      ...reportControl({ ...result, role: account.label }, redact),
      id,
      ...redact({ page: path }),
    })),
    unseenCapabilities: unseenCapabilities(
      site.catalog,
      results.map(({ result }) => result),
    ),
    pictures: Object.fromEntries(pictured.flatMap(({ id, close }) => (close ? [[id, close]] : []))),
    views: views.length ? Object.fromEntries(views) : undefined,
  });
}
