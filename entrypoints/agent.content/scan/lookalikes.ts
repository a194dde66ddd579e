import { entryOf } from '@/shared/state/entry-of';
import type { Row } from '../agent-types';
import { classOf } from './dom';

/** How many controls of one look in one list were measured and found usable. One that was not ends the trust. */
export interface Look {
  usable: number;
}

const SAMPLE = 100;

export const isTrusted = (look: Look | undefined): boolean => look !== undefined && look.usable >= SAMPLE;

export function tally(look: Look | undefined, isUsable: boolean): void {
  if (look) look.usable = isUsable ? look.usable + 1 : -Infinity;
}

type Looks = Map<string, Map<string, Look>>;

/**
 * Boxes and computed styles are a third of a scan. Instances of one control in one list share a look where their rows'
 * facts, their classes and their inline styles are the same. After a sample, the rest are taken to have a box and to take
 * the pointer. That changes no verdict: they are decided alike, and one row that offers a control is enough.
 */
export function createLooks(): (element: Element, key: string, row: Row) => Look {
  const lists = new Map<Element | null, Map<string, Looks>>();
  let latest: { row: Row; looks: Looks } | undefined;

  function looksIn({ element, texts }: Row): Looks {
    const kinds = entryOf(lists, element.parentElement, () => new Map<string, Looks>());
    const kind = `${classOf(element)} ${element.getAttribute('style')} ${texts ? JSON.stringify(texts) : ''}`;
    return entryOf(kinds, kind, (): Looks => new Map());
  }

  return (element, key, row) => {
    if (row !== latest?.row) latest = { row, looks: looksIn(row) };
    const styles = entryOf(latest.looks, key, () => new Map<string, Look>());
    return entryOf(styles, classOf(element) + (element.getAttribute('style') ?? ''), () => ({ usable: 0 }));
  };
}
