import { capabilityLabel, indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf } from '@/shared/decision/requirement';
import { redactUrl } from '@/shared/http/redact';
import { coverageOf } from '@/shared/verdict/coverage';
import { isFinding, type ControlResult } from '@/shared/verdict/types';
import { gatedCoverage } from './gated';
import { groupFindings } from './same-fault';
import { REPORT_VERSION, SEVERITIES, type Report, type ReportControl } from './schema';

export type ReportParts = Pick<Report, 'site' | 'title' | 'controls'> &
  Partial<Pick<Report, 'catalog' | 'sources' | 'createdAt' | 'notes' | 'unseenCapabilities' | 'pictures' | 'views'>>;

/** The catalog's capabilities that none of the results rests on. */
export function unseenCapabilities(catalog: Catalog | undefined, results: readonly ControlResult[]): string[] {
  if (!catalog) return [];
  const names = results.flatMap(({ requires }) => (requires ? capabilitiesOf(requires) : []));
  const seen = new Set(names.map((name) => indexCatalog(catalog).capability(name)));
  return catalog.capabilities.filter((each) => !seen.has(each)).map((each) => capabilityLabel(catalog, each));
}

export const sourcesOf = (catalog: Catalog | undefined): string[] | undefined =>
  catalog?.sources.map(({ title, url }) => (url ? `${title}, ${redactUrl(url)}` : title));

const urgency = ({ severity = 'low', accepted }: ReportControl): number =>
  SEVERITIES.indexOf(severity) + (accepted ? SEVERITIES.length : 0);

export function buildReport(parts: ReportParts): Report {
  const { site, title, catalog, controls, createdAt = new Date().toISOString(), pictures = {} } = parts;
  const found = controls.filter(({ verdict }) => isFinding(verdict)).sort((a, b) => urgency(a) - urgency(b));
  const causes = new Map(
    groupFindings(found).flatMap(({ finding, repeats }) => [finding, ...repeats].map((each) => [each, finding.id])),
  );
  const findings = found.map((finding) => ({ ...finding, cause: causes.get(finding) }));
  const findingIds = new Set(findings.map(({ id }) => id));
  const roles = [...new Set(controls.map(({ role }) => role))].map((role) => ({
    role,
    coverage: coverageOf(controls.filter((control) => control.role === role)),
    findings: findings.filter((finding) => finding.role === role).length,
  }));
  return {
    version: REPORT_VERSION,
    coverage: coverageOf(controls),
    gated: gatedCoverage(controls),
    site,
    title,
    createdAt,
    catalog,
    sources: parts.sources,
    roles,
    notes: parts.notes ?? [],
    findings,
    controls,
    unseenCapabilities: parts.unseenCapabilities ?? [],
    pictures: Object.fromEntries(Object.entries(pictures).filter(([id]) => findingIds.has(id))),
    views: parts.views,
  };
}
