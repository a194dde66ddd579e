import { isFinding, NO_CONTROL } from '@/shared/verdict/types';
import type { PageSummary, TabReport } from './tab';

const TOO_SLOW = 'This page is not checked: the profile’s selectors would freeze it. Make them simpler.';

/** A control is checked when the catalog or the backend has spoken on it. Being on the page is not enough. */
export function pageSummary({ results, coverage, identity, page, storageProblem, seen }: TabReport): PageSummary {
  const checked = results.filter(
    ({ catalog, backend, controlRole }) =>
      controlRole !== NO_CONTROL && (catalog !== 'unknown' || backend !== 'unknown'),
  );
  const accountWarning = identity && 'reason' in identity ? identity.reason : undefined;
  const refusal = seen?.page?.refused ? `The role was refused this page on ${seen.page.date}.` : undefined;
  return {
    checked: checked.length,
    controls: coverage.controls,
    findings: results
      .filter(({ verdict }) => isFinding(verdict))
      .map(({ key, catalog, verdict, summary }) => ({ key, catalog, verdict, summary })),
    seen,
    context: page && { scope: page.scope, scopeUnknown: page.scopeUnknown, facts: page.facts },
    warning: accountWarning ?? (page?.tooSlow ? TOO_SLOW : (storageProblem ?? refusal)),
    wrongAccount: Boolean(accountWarning) || undefined,
  };
}
