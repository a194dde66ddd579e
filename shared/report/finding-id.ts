import { withoutCapabilities } from '@/shared/binding/identify';
import { digest } from '@/shared/util/digest';
import type { ControlResult } from '@/shared/verdict/types';

/**
 * The same for one control and role in every run and audit, whatever its verdict. The decision is part of it because
 * rows or scopes that are decided differently are different findings. `variant` tells apart what else would collide.
 */
export function findingId(
  result: Pick<ControlResult, 'role' | 'page' | 'key' | 'catalog' | 'inferred' | 'requires'>,
  variant = '',
): string {
  // A control keeps the id that it has unbound, so that an inference which comes or goes changes no baseline.
  const [key, decision] = result.inferred
    ? [withoutCapabilities(result.key, result.requires), 'unknown']
    : [result.key, result.catalog];
  const identity = JSON.stringify([result.role.toLowerCase(), result.page, key, decision, variant]);
  return `RL-${digest(identity)}`;
}
