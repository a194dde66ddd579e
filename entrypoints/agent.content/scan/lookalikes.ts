import { entryOf } from '@/shared/util/entry-of';
import type { Row } from '../agent-types';
import { classOf } from './dom';
import { attribute, type Markup } from './markup';

/** The controls of one look in one list that were measured and found usable. One that was not ends the trust. */
export interface Look {
  usable: number;
  kinds: Set<string>;
}

const SAMPLE = 100;

export const isTrusted = (look: Look | undefined, kind: string): boolean =>
  look !== undefined && look.usable >= SAMPLE && look.kinds.has(kind);

export function tally(look: Look | undefined, kind: string, isUsable: boolean): void {
  if (!look) return;
  look.usable = isUsable ? look.usable + 1 : -Infinity;
  look.kinds.add(kind);
}

type Looks = Map<string, Look>;

const newMap = <Value>(): Map<string, Value> => new Map();
const unmeasured = (): Look => ({ usable: 0, kinds: new Set() });

/**
 * Boxes and computed styles are a third of a scan. Controls in one list share a look where their rows' facts, their tags,
 * their classes and their inline styles are the same. After a sample, further instances of a control that was measured are
 * taken to have a box and to take the pointer. That changes no verdict: they are decided alike, and one row that offers a
 * control is enough.
 */
export function createLooks(): (markup: Markup, row: Row) => Look {
  const lists = new Map<Element | null, Map<string, Looks>>();
  let latest: { row: Row; looks: Looks } | undefined;

  function looksIn({ element, texts }: Row): Looks {
    const styles = entryOf(lists, element.parentElement, newMap<Looks>);
    const style = element.hasAttributes() ? `${classOf(element)} ${element.getAttribute('style')}` : '';
    return entryOf(styles, texts ? style + JSON.stringify(texts) : style, newMap<Look>);
  }

  return (markup, row) => {
    if (row !== latest?.row) latest = { row, looks: looksIn(row) };
    const style = markup.tag + (attribute(markup, 'class') ?? '') + (attribute(markup, 'style') ?? '');
    return entryOf(latest.looks, style, unmeasured);
  };
}
