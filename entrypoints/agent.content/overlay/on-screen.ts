/** Knows which of many elements are on screen, at a cost that does not grow with their number. */
export interface OnScreen {
  add: (element: Element, isRow: boolean) => void;
  remove: (element: Element) => void;
  /** Those on screen, and perhaps a few more. Call it once a frame. */
  list: () => Set<Element>;
  stop: () => void;
}

/** The browser pays for each observed element at each layout, so past this many rows their list is searched instead. */
const OBSERVED_ROWS = 100;
const MOST_NEWCOMERS = 10;

const LEVELS_IN_ITEM = 3;

/** The item around an element in a long run of like items, such as an index of links. It is then handled as a row. */
export function itemOfLongList(element: Element): Element | undefined {
  let item = element;
  for (let level = 0; level < LEVELS_IN_ITEM && item.parentElement; level++, item = item.parentElement) {
    const { firstElementChild, lastElementChild, children } = item.parentElement;
    const isAlike = (other: Element | null): boolean => other?.localName === item.localName;
    const isRun =
      item.parentElement !== document.body && isAlike(item.nextElementSibling ?? item.previousElementSibling);
    if (isRun && isAlike(children.item(OBSERVED_ROWS)) && [firstElementChild, lastElementChild].some(isAlike))
      return item;
  }
  return undefined;
}

/** In normal flow each row lies below the one before it. */
function isInOrder(list: Element, row: Element): boolean {
  const { display, columnCount, columnWidth } = getComputedStyle(list);
  const flows = /^(block|flow-root|table|table-row-group)$/.test(display) && columnCount === columnWidth;
  return flows && !(row instanceof SVGElement) && /^(static|relative)$/.test(getComputedStyle(row).position);
}

function firstOnScreen({ children }: Element, tag: string): Element | null {
  let [low, high] = [0, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    let at = middle;
    while (at < high && !(children[at]?.localName === tag && children[at]?.checkVisibility())) at++;
    if (at < high && (children[at] as Element).getBoundingClientRect().bottom <= 0) low = at + 1;
    else high = middle;
  }
  return children.item(low);
}

/** Only children with the rows' tag tell the place, since another may be fixed or parked anywhere. */
function rowsOnScreen(list: Element, tag: string): Element[] {
  const rows: Element[] = [];
  const bottom = innerHeight;
  // A list that begins on screen needs no search.
  let row =
    list.getBoundingClientRect().top >= 0 && !list.scrollTop ? list.firstElementChild : firstOnScreen(list, tag);
  for (; row && (row.getBoundingClientRect().top < bottom || row.localName !== tag); row = row.nextElementSibling)
    rows.push(row);
  return rows;
}

export function watchOnScreen(onEnter: () => void): OnScreen {
  const observed = new Set<Element>();
  const seen = new Set<Element>();
  const lists = new Map<Element, { rows: number; tag: string; isSearched?: boolean }>();
  const listOf = new WeakMap<Element, Element>();
  let newcomers = 0;

  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (!isIntersecting || !observed.has(target)) seen.delete(target);
        else if (!seen.has(target)) {
          seen.add(target);
          onEnter();
        }
      }
    },
    { rootMargin: '200px' },
  );

  function unobserve(element: Element): void {
    seen.delete(element);
    if (observed.delete(element)) observer.unobserve(element);
  }

  function isSearched(row: Element): boolean {
    const parent = row.parentElement;
    if (!parent) return false;
    const list = lists.get(parent) ?? { rows: 0, tag: row.localName };
    lists.set(parent, list);
    listOf.set(row, parent);
    if (++list.rows > OBSERVED_ROWS && list.isSearched === undefined) {
      list.tag = row.localName;
      list.isSearched = isInOrder(parent, row);
      if (list.isSearched) for (const each of observed) if (listOf.get(each) === parent) unobserve(each);
    }
    return list.isSearched === true;
  }

  return {
    add(element, isRow) {
      if (isRow && isSearched(element)) return;
      observed.add(element);
      observer.observe(element);
      // The observer answers a frame late, so a few newcomers are taken to be on screen until it does.
      if (newcomers++ < MOST_NEWCOMERS) seen.add(element);
    },
    remove(element) {
      const parent = listOf.get(element);
      const list = parent && lists.get(parent);
      if (list && --list.rows === 0) lists.delete(parent);
      listOf.delete(element);
      unobserve(element);
    },
    list() {
      newcomers = 0;
      const searched = [...lists].flatMap(([list, { isSearched, tag }]) => (isSearched ? rowsOnScreen(list, tag) : []));
      return new Set([...searched, ...seen]);
    },
    stop: () => observer.disconnect(),
  };
}
