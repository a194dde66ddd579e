import type { Coverage } from '@/shared/verdict/types';
import type { ReportControl, ReportEvidence } from './schema';

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : nouns}`;

export function controlName(control: Pick<ReportControl, 'name' | 'controlRole'>): string {
  return control.name || `unnamed ${control.controlRole === 'generic' ? 'control' : control.controlRole}`;
}

export function coverageLine({ controls, catalog, page, backend }: Coverage): string {
  return `Coverage: of ${plural(controls, 'control')}, ${page} checked against the page and ${backend} against the backend; the catalog decides ${catalog}.`;
}

/** A finding that fails a build: neither accepted nor in the baseline. */
export const isOpen = (finding: ReportControl): boolean => !finding.accepted && finding.baseline !== 'unchanged';

/** What sets a finding apart from a plain open one. */
export function tagsOf(
  control: Pick<ReportControl, 'uncheckedVerdict' | 'baseline' | 'accepted' | 'simulated'>,
): string[] {
  const since = control.uncheckedVerdict ? `was ${control.uncheckedVerdict} and not checked again` : control.baseline;
  return [since, control.accepted && 'accepted', control.simulated && 'simulated'].filter(
    (tag) => typeof tag === 'string',
  );
}

/** Where else a finding is listed, and under which ids. */
export const repeatsLine = (repeats: readonly ReportControl[]): string =>
  `Also on ${repeats.map(({ page, id }) => `${page} (${id})`).join(', ')}`;

export function sourcesLine({ catalog, ui, backend }: ReportControl): string {
  return `catalog ${catalog}, page ${ui}, backend ${backend}`;
}

export function requestLine({
  method,
  url,
  operation,
}: Pick<ReportEvidence['request'], 'method' | 'url' | 'operation'>): string {
  return `${method} ${url}${operation ? ` (${operation})` : ''}`;
}

const PROOFS = { endpoint: 'verified by the app', token: 'verified by token', stated: 'stated' };

export function accountLine({ user, roles, proof, reference }: ReportEvidence['account']): string {
  const standsFor = reference ? 'reference' : roles;
  return user ? `${user} (${standsFor}, ${PROOFS[proof]})` : `${standsFor} (${PROOFS[proof]})`;
}

/** One check reply answers for many capabilities, so each answer names its own. */
export const classLine = (evidence: ReportEvidence): string =>
  evidence.capability ? `${evidence.class} for "${evidence.capability}"` : evidence.class;

export function evidenceLine(evidence: ReportEvidence): string {
  const { request, how, account, reason } = evidence;
  return `${requestLine(request)} → ${request.status || 'no reply'}, ${classLine(evidence)}, ${how} as ${accountLine(account)}. ${reason}`;
}

/** A finding's page, and how many more places have the same fault. */
export const placesLine = (page: string, repeats: readonly unknown[]): string =>
  repeats.length ? `${page} and ${plural(repeats.length, 'more place')}` : page;
