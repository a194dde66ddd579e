import type { Problem } from '@/shared/util/parse-document';
import { wildcardsIn } from '@/shared/util/pattern';
import type { Profile } from './schema';
import { selectorCost } from './selector-cost';
import { selectorsOf } from './selectors';

/** Together these bound the work of matching one control, request or element, which the page has to wait for. */
export const PROFILE_LIMITS = {
  patterns: 50_000,
  wildcards: 10_000,
  wildcardsInOne: 50,
  selectors: 2_000,
  selectorSteps: 20_000_000,
} as const;

/** Fields whose text is never matched as a pattern. */
const NO_PATTERNS = new Set([
  'id',
  'label',
  'requires',
  'role',
  'method',
  'withhold',
  'selector',
  'selectors',
  'json',
  'seen',
  'source',
]);

const over = (limit: number, things: string): string =>
  `more than the limit of ${limit.toLocaleString('en')} ${things}`;

function* patternsIn(value: unknown, path: Problem['path']): Generator<{ path: Problem['path']; wildcards: number }> {
  if (typeof value === 'string') yield { path, wildcards: wildcardsIn(value) };
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    if (!NO_PATTERNS.has(key)) yield* patternsIn(inner, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}

function* patternProblems(profile: Profile): Generator<Problem, void, undefined> {
  const total = { patterns: 0, wildcards: 0 };
  for (const { path, wildcards } of patternsIn(profile, [])) {
    total.patterns++;
    total.wildcards += wildcards;
    if (wildcards > PROFILE_LIMITS.wildcardsInOne)
      yield { path, message: `it has ${over(PROFILE_LIMITS.wildcardsInOne, 'wildcards')}` };
    for (const kind of ['patterns', 'wildcards'] as const) {
      if (total[kind] > PROFILE_LIMITS[kind])
        return yield { path: [], message: `it has ${over(PROFILE_LIMITS[kind], kind)}` };
    }
  }
}

function* selectorProblems(profile: Profile): Generator<Problem, void, undefined> {
  const selectors = selectorsOf(profile);
  if (selectors.length > PROFILE_LIMITS.selectors)
    return yield { path: [], message: `it has ${over(PROFILE_LIMITS.selectors, 'selectors')}` };
  for (const { path, selector } of selectors) {
    if (selectorCost(selector) <= PROFILE_LIMITS.selectorSteps) continue;
    yield {
      path,
      message: 'its selector could freeze a page. Nest fewer of :has(), :is(), :not() and ~, and leave out comments',
    };
  }
}

export const limitProblems = (profile: Profile): Problem[] => [
  ...patternProblems(profile),
  ...selectorProblems(profile),
];
