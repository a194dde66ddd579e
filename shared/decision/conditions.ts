import type { CatalogIndex } from '@/shared/catalog/index-catalog';
import { foldName } from '@/shared/catalog/names';
import type { Condition, Grant } from '@/shared/catalog/schema';
import type { Effect, Facts } from './types';

export type FactReader = (id: string) => boolean | string | undefined;

export function ownFact(facts: Facts | undefined, id: string): boolean | string | undefined {
  return facts && Object.hasOwn(facts, id) ? facts[id] : undefined;
}

export function factReader(index: CatalogIndex, first: Facts | undefined, second: Facts | undefined): FactReader {
  return (id) => ownFact(first, id) ?? ownFact(second, id) ?? index.fact(id)?.default;
}

export const NO_FACTS: readonly string[] = [];

/** False where a condition fails. Otherwise the facts that are missing: with none, the conditions hold. */
export function testConditions(when: readonly Condition[] | undefined, read: FactReader): false | readonly string[] {
  let missing = NO_FACTS;
  for (const { fact, is } of when ?? []) {
    const value = read(fact);
    if (value === undefined) missing = [...missing, fact];
    // A fact read from a page is text, so "true" must equal true.
    else if (!is.some((wanted) => foldName(String(wanted)) === foldName(String(value)))) return false;
  }
  return missing;
}

export interface Outcome {
  effect: Effect;
  missing: readonly string[];
  /** The grant that decided, or that would have but for its conditions. */
  grant?: Grant;
  conditions?: 'met' | 'unmet' | 'open';
}

/** The first grant whose conditions hold decides. One whose facts are missing leaves both ways open. */
export function tryGrants(grants: readonly Grant[], read: FactReader): Outcome {
  const open: Grant[] = [];
  let missing = NO_FACTS;
  let decided: Outcome | undefined;
  for (const grant of grants) {
    const lacking = testConditions(grant.when, read);
    if (!lacking) continue;
    if (!lacking.length) {
      decided = { effect: grant.effect, missing: NO_FACTS, grant, conditions: grant.when?.length ? 'met' : undefined };
      break;
    }
    open.push(grant);
    missing = [...missing, ...lacking];
  }
  const unmet = decided ? undefined : grants.find((grant) => grant.effect === 'allow' && !open.includes(grant));
  const last: Outcome = decided ?? { effect: 'deny', missing: NO_FACTS, grant: unmet, conditions: unmet && 'unmet' };
  const other = open.find((grant) => grant.effect !== last.effect);
  if (!other) return last;
  const allowing = last.effect === 'allow' ? other : open.find((grant) => grant.effect === 'allow');
  return allowing
    ? { effect: 'conditional', missing, grant: allowing, conditions: 'open' }
    : { effect: 'unknown', missing: NO_FACTS, grant: other.effect === 'unknown' ? other : last.grant };
}

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** Conditions in words, such as "the user owns the workflow". */
export function conditionsLabel(index: CatalogIndex, when: readonly Condition[] | undefined): string {
  const words = (when ?? []).map(({ fact: id, is }) => {
    const { label = id, opposite, values } = index.fact(id) ?? {};
    if (values) return `${label} is ${EITHER.format(is.map(String))}`;
    return is.includes(true) ? label : (opposite ?? `it is not so that ${label}`);
  });
  return words.join(' and ');
}
