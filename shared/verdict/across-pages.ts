import { entryOf } from '@/shared/util/entry-of';
import { mayBeFinding, type Summarised } from './claims';
import type { CheckedPage } from './cross-check';
import { unlessExplained } from './exceptions';
import { isBareLeak } from './leak-results';
import { isFinding, type ControlResult } from './types';
import { createWayInTest } from './way-in';

/** The pages of one role, with each finding weighed against what the other pages show. */
export function acrossPages(
  all: readonly Summarised[],
  listsOnlyFindings: (page: Summarised) => boolean,
): { listed: CheckedPage[]; isClaimed: (claim: string) => boolean } {
  const claimed = new Map<string, boolean>();
  const isClaimed = (claim: string): boolean =>
    entryOf(claimed, claim, () => all.some(({ claims }) => claims.has(claim)));

  const others = { isClaimed, isOnlyByAddress: createWayInTest(all) };

  function weighed(result: ControlResult, checked: Summarised): ControlResult[] {
    // The data of a refused page is left to the links that lead there, where there are any.
    if (isBareLeak(result) && isClaimed(result.evidence[0]?.id ?? '')) return [];
    return [mayBeFinding(result) ? unlessExplained(result, checked, others) : result];
  }

  const listed = all.map((checked) => {
    const { page, reference, isOwn, given, findings, hasLeaks } = checked;
    const weigh = (result: ControlResult): ControlResult[] => weighed(result, checked);
    const results = listsOnlyFindings(checked)
      ? findings.flatMap(weigh).filter(({ verdict }) => isFinding(verdict))
      : findings.length || hasLeaks
        ? checked.results.flatMap(weigh)
        : checked.results;
    return { page, reference, isOwn, given, results };
  });
  return { listed, isClaimed };
}
