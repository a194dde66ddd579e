import { isNamedAfter } from '@/shared/evidence/named-after';
import type { Evidence } from '@/shared/evidence/types';
import type { DataRequest } from '@/shared/http/types';
import { pathOf } from '@/shared/page/page-url';
import { createRedactor } from '@/shared/record/redaction';
import { isFinding, type ControlResult, type FINDINGS, type Verdict } from '@/shared/verdict/types';
import { findingId } from './finding-id';
import type { ReportControl, ReportEvidence, Severity } from './schema';
import { stepsOf } from './steps';

const SEVERITY: Partial<Record<Verdict, Severity>> = {
  'backend-open': 'high',
  'over-granted': 'high',
  'exposed-control': 'medium',
  'backend-refuses': 'medium',
  'under-granted': 'medium',
  'missing-control': 'low',
  'should-be-hidden': 'low',
} satisfies Record<(typeof FINDINGS)[number], Severity>;

const MOST_DATA_REQUESTS = 5;

/** Those that are named like the page come first, since the rest may be made by every page. */
function dataRequestsOf(load: Evidence): DataRequest[] {
  const isNamed = (request: DataRequest): number => Number(isNamedAfter(load, request));
  return (load.data ?? [])
    .filter((each) => each.class === load.class)
    .sort((a, b) => isNamed(b) - isNamed(a))
    .slice(0, MOST_DATA_REQUESTS);
}

/** Leaves the body out: a nonce in one can have any name. */
function reportEvidence(evidence: Evidence): ReportEvidence {
  const { id, at, how, account, request, reason, capability, pageLoad } = evidence;
  const shown = ({ method, url, status, operation }: Evidence['request']): ReportEvidence['request'] => ({
    method,
    url,
    status,
    operation,
  });
  return {
    id,
    at,
    how,
    account: { user: account.user, roles: account.roles, proof: account.proof, reference: account.reference },
    class: evidence.class,
    reason,
    ...(capability && { capability }),
    request: shown(request),
    pageUrl: evidence.pageUrl,
    ...(evidence.withheld && { withheld: true }),
    ...(pageLoad && { pageLoad, data: dataRequestsOf(evidence).map(shown) }),
  };
}

/** Gives a finding its severity and steps, and takes them from a control that is none. */
export function graded(control: ReportControl): ReportControl {
  const { severity, steps, ...plain } = control;
  return isFinding(control.verdict) ? { ...plain, severity: SEVERITY[control.verdict], steps: stepsOf(plain) } : plain;
}

/** A result as reports show it, with no credential in it. */
export function reportControl(result: ControlResult, redact = createRedactor()): ReportControl {
  const { role, capability, catalog, ui, backend, verdict, controlRole, instances, simulated, navigation, suggested } =
    result;
  const url = result.pageUrl;
  return graded(
    redact({
      id: findingId(result),
      role,
      page: pathOf(url),
      name: result.name,
      capability,
      catalog,
      ui,
      backend,
      verdict,
      summary: result.summary,
      url,
      section: result.section,
      controlRole,
      ...(navigation && { navigation }),
      ...(suggested && { suggested }),
      ...(result.why && { why: result.why }),
      ...(result.inferred && { inferred: true }),
      openedBy: result.openedBy,
      instances,
      rows: result.rows,
      reasons: result.decision?.reasons.map(({ text }) => text) ?? [],
      evidence: result.evidence.map(reportEvidence),
      ...(simulated && { simulated }),
    }),
  );
}
