import { wordDoubt, type Doubt } from './doubts';
import type { Verdict } from './types';
import type { Sides } from './verdict';
import { VERDICT_WORDS } from './words';

const list = new Intl.ListFormat('en');

/** What would make each unknown source known, in the user's terms. */
export interface Remedies {
  catalog: Doubt;
  page?: Doubt;
}

/** The verdict in words, with which sources it rests on and, where that is too few, what would verify it. */
export function describeVerdict(verdict: Verdict, sides: Sides, remedies: Remedies): string {
  const sources = [
    {
      name: 'catalog',
      known: sides.catalog === 'allow' || sides.catalog === 'deny',
      gap: sides.catalog === 'conditional' ? 'catalog conditional' : 'catalog silent',
      remedy: remedies.catalog,
    },
    { name: 'page', known: sides.ui !== 'unknown', gap: 'page unverified', remedy: remedies.page },
    {
      name: 'backend',
      known: sides.backend !== 'unknown',
      gap: 'backend untested',
      remedy: { code: 'untested' } as const,
    },
  ];
  const seen = sources.filter(({ known }) => known).map(({ name }) => name);
  const gaps = sources.filter(({ known }) => !known);
  if (verdict === 'unverified') {
    const known =
      seen.length > 1
        ? 'Page and backend agree, and were not compared with the catalog.'
        : seen.length
          ? `Only the ${seen.join()} is known.`
          : 'No source is known.';
    return [known, ...gaps.flatMap(({ remedy }) => (remedy ? wordDoubt(remedy) : []))].join(' ');
  }
  const basis = gaps.length
    ? `${list.format(seen)} only, ${list.format(gaps.map(({ gap }) => gap))}`
    : list.format(seen);
  return `${VERDICT_WORDS[verdict].meaning} Seen: ${basis}.`;
}
