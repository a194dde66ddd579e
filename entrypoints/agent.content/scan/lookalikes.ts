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

/**
 * Boxes and computed styles are a third of a scan. Controls of one list whose row, class and inline style are the
 * same share a look, and after a sample of them the rest are taken to have a box and to take the pointer. For one scan.
 */
export function createLooks(): (element: Element, role: string, row: Row) => Look {
  const lists = new Map<Element | null, Map<string, Map<string, Look>>>();
  let [latestRow, looks] = [undefined as Row | undefined, new Map<string, Look>()];

  function looksIn({ element }: Row): Map<string, Look> {
    const kinds = lists.get(element.parentElement) ?? new Map<string, Map<string, Look>>();
    lists.set(element.parentElement, kinds);
    const kind = `${classOf(element)} ${element.getAttribute('style')} ${element.getAttributeNames().length}`;
    return kinds.get(kind) ?? (kinds.set(kind, new Map()).get(kind) as Map<string, Look>);
  }

  return (element, role, row) => {
    if (row !== latestRow) [latestRow, looks] = [row, looksIn(row)];
    const key = role + classOf(element) + (element.getAttribute('style') ?? '');
    return looks.get(key) ?? (looks.set(key, { usable: 0 }).get(key) as Look);
  };
}
