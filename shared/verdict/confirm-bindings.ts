import { withoutCounts } from '@/shared/page/control-key';
import { entryOf } from '@/shared/util/entry-of';
import { forReview, wordDoubt } from './doubts';
import type { ControlResult } from './types';

/** It is missing, and no profile binds it. */
export const isMissedByLook = ({ verdict, unconfirmed, why }: ControlResult): boolean =>
  (unconfirmed?.verdict ?? verdict) === 'missing-control' && Boolean(why);

/**
 * Who gets a control can confirm the binding that its look suggests. One role that differs from the table has found a
 * fault, if another role with the same cell does as the table says. Where several differ, the binding is more likely wrong.
 */
export function createConfirmer(everyRole: Iterable<ControlResult>): (result: ControlResult) => ControlResult {
  const groups = new Map<string, Record<'agree' | 'differ', Set<string>>>();
  const groupOf = ({
    name,
    controlRole,
    capability,
    catalog,
  }: ControlResult): Record<'agree' | 'differ', Set<string>> =>
    entryOf(groups, JSON.stringify([withoutCounts(name), controlRole, capability, catalog]), () => ({
      agree: new Set(),
      differ: new Set(),
    }));
  for (const result of everyRole) {
    if (result.unconfirmed ?? isMissedByLook(result)) groupOf(result).differ.add(result.role);
    else if (result.why && result.verdict === 'agrees') groupOf(result).agree.add(result.role);
  }

  return (result) => {
    if (!result.unconfirmed && !isMissedByLook(result)) return result;
    const { agree, differ } = groupOf(result);
    if (!result.unconfirmed) return differ.size > 1 && !agree.size ? forReview(result, { code: 'all-lack' }) : result;
    if (differ.size > 1) return { ...result, summary: wordDoubt({ code: 'roles-contradict' }) };
    const isConfirmed = [...agree].some((role) => role !== result.role);
    return isConfirmed ? { ...result, ...result.unconfirmed, unconfirmed: undefined } : result;
  };
}
