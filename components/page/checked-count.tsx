import { useMemo, type ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { suggestionsOf } from '@/shared/binding/suggestions';
import { pageSummary } from '@/shared/messages/page-summary';
import type { TabReport } from '@/shared/messages/tab';
import { plural } from '@/shared/report/wording';
import { coverageOf } from '@/shared/verdict/coverage';

/** How many controls were checked, how many of those against what, and the way to check more. */
export function CheckedCount({ report }: { report: TabReport }): ReactElement {
  const { results, page, view } = report;
  const catalog = usePanel(({ catalog, profile }) => (!profile || profile.bindByName ? catalog : undefined));
  const suggestions = useMemo(() => (page && catalog ? suggestionsOf([page], catalog).length : 0), [page, catalog]);
  const { checked, controls } = pageSummary(report);
  const seen = coverageOf(results.filter((each) => each.catalog !== 'unknown' || each.backend !== 'unknown'));
  const against = [
    seen.page > 0 && `${seen.page} against the ${view?.narrowed ? 'narrowed' : 'role’s'} page`,
    seen.backend > 0 && `${seen.backend} against the backend`,
  ].filter(Boolean);
  return (
    <p className="muted">
      {checked} of {controls} controls checked{against.length > 0 && ` (${against.join(', ')})`}{' '}
      {suggestions > 0 && (
        <button
          type="button"
          className="link"
          title="Review them on the Bind tab"
          onClick={() => usePanel.getState().showView('bind')}
        >
          {plural(suggestions, 'suggestion')}
        </button>
      )}
    </p>
  );
}
