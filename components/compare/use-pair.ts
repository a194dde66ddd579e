import { useEffect, useState } from 'react';
import { usePanel } from '@/components/stores/panel';
import type { Catalog } from '@/shared/catalog/schema';
import type { Persona } from '@/shared/decision/types';
import type { Pair } from './on-page';

const NOBODY: Persona = { assignments: [] };

/** By site and catalog: the last pair, and the persona that was being viewed then. */
const kept = new Map<string, { pair: Pair; viewed: string | undefined }>();

/** The two sides outlast a look at another tab. A role that was picked meanwhile becomes the first. */
export function usePair(catalog: Catalog): [Pair, (pair: Pair) => void] {
  const onSite = usePanel((state) => state.catalog?.id === catalog.id);
  const view = usePanel((state) => (onSite ? state.report?.view : undefined));
  const key = usePanel((state) => `${onSite ? state.report?.site?.id : ''} ${catalog.id}`);
  const viewed = view && JSON.stringify(view.persona);
  const [pair, setPair] = useState<Pair>(() => {
    if (view?.compareWith) return [view.persona, view.compareWith];
    const last = kept.get(key);
    const [first, second] = last?.pair ?? [NOBODY, NOBODY];
    return [view && viewed !== last?.viewed ? view.persona : first, second];
  });
  useEffect(() => void kept.set(key, { pair, viewed }), [key, pair, viewed]);
  return [pair, setPair];
}
