import type { Effect } from '@/shared/decision/types';
import { isFinding, type BackendSide, type PageSide, type Verdict } from './types';

export interface Sides {
  catalog: Effect;
  ui: PageSide;
  backend: BackendSide;
  /** The binding insists that a denied control be hidden, not only disabled. */
  mustHide?: boolean;
  /** A catalog is in use. Page and backend alone then cannot agree, since a wrong grant looks just like that. */
  hasCatalog?: boolean;
}

function withoutCatalog({ ui, backend }: Sides): Verdict {
  if (ui === 'unknown' || backend === 'unknown') return 'unverified';
  if (ui === 'offered') return backend === 'refused' ? 'exposed-control' : 'agrees';
  return backend === 'allowed' ? 'needs-review' : 'agrees';
}

export function verdictOf(sides: Sides): Verdict {
  const { catalog, ui, backend, mustHide } = sides;
  if (catalog === 'unknown' || catalog === 'conditional') {
    const verdict = withoutCatalog(sides);
    if (verdict === 'agrees' && sides.hasCatalog) return 'unverified';
    return catalog === 'conditional' && isFinding(verdict) ? 'needs-review' : verdict;
  }
  if (ui === 'unknown' && backend === 'unknown') return 'unverified';
  if (catalog === 'deny') {
    if (backend === 'allowed') return ui === 'offered' ? 'over-granted' : 'backend-open';
    if (ui === 'offered') return 'exposed-control';
    return ui === 'disabled' && mustHide ? 'should-be-hidden' : 'agrees';
  }
  const withheld = ui === 'disabled' || ui === 'absent';
  if (backend === 'refused') return withheld ? 'under-granted' : 'backend-refuses';
  return withheld ? 'missing-control' : 'agrees';
}
