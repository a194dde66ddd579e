import type { ReactNode } from 'react';
import { Badge, EffectBadge, MarkBadge, VerdictBadge } from '@/components/ui';
import type { ControlResult } from '@/shared/verdict/types';

/** A control's verdict or, until it has one, what the catalog expects of it, as the page marks it. */
export function ResultStatus({ result }: { result: ControlResult }): ReactNode {
  const { verdict, catalog, backend, evidence, withhold = 'disabled', role } = result;
  // Catalog and page agree, but the user has just asked about the backend, and must not take this for its answer.
  if (verdict === 'agrees' && backend === 'unknown' && evidence.some(({ how }) => how === 'tried' || how === 'probed'))
    return <Badge tone="warn">Test unclear</Badge>;
  if (verdict !== 'unverified') return <VerdictBadge verdict={verdict} />;
  if (!role) return null;
  if (catalog === 'unknown') return <Badge>unchecked</Badge>;
  if (catalog === 'allow') return <EffectBadge effect={catalog}>allowed</EffectBadge>;
  return <MarkBadge mark={catalog === 'deny' ? withhold : catalog} />;
}
