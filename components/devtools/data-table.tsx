import { useVirtualizer } from '@tanstack/react-virtual';
import { useId, useMemo, useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react';
import './devtools.css';

const ROW_HEIGHT = 24;
const PAGE_ROWS = 10;

export interface Column<T> {
  title: string;
  /** A CSS grid track. */
  width: string;
  /** What the cell is filtered and sorted by, and shows unless it has `draw`. */
  text: (item: T) => string;
  rank?: (item: T) => number;
  draw?: (item: T) => ReactNode;
}

interface Props<T> {
  label: string;
  columns: readonly Column<T>[];
  items: readonly T[];
  keyOf: (item: T) => string;
  /** Every word must be in some cell of a row. A word that starts with - must be in none. */
  filter: string;
  selectedKey?: string;
  onSelect: (item: T) => void;
}

interface Sorting {
  column: number;
  direction: 1 | -1;
}

const collator = new Intl.Collator(undefined, { numeric: true });

function shownItems<T>(items: readonly T[], columns: readonly Column<T>[], filter: string, sorting?: Sorting): T[] {
  const words = filter
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => word && word !== '-');
  const kept = items.filter((item) => {
    const text = words.length
      ? columns
          .map((column) => column.text(item))
          .join('\n')
          .toLowerCase()
      : '';
    return words.every((word) => (word.startsWith('-') ? !text.includes(word.slice(1)) : text.includes(word)));
  });
  const by = sorting && columns[sorting.column];
  if (!by) return kept;
  const { rank, text } = by;
  return kept.sort((a, b) => sorting.direction * (rank ? rank(a) - rank(b) : collator.compare(text(a), text(b))));
}

/** A dense table that draws only the rows in view. The arrow keys move its selection. */
export function DataTable<T>({ label, columns, items, keyOf, filter, selectedKey, onSelect }: Props<T>): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [sorting, setSorting] = useState<Sorting>();
  const shown = useMemo(() => shownItems(items, columns, filter, sorting), [items, columns, filter, sorting]);
  const selected = useMemo(() => shown.findIndex((item) => keyOf(item) === selectedKey), [shown, keyOf, selectedKey]);
  const virtualizer = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 12,
  });
  const drawn = virtualizer.getVirtualItems();
  const tracks = { gridTemplateColumns: columns.map(({ width }) => width).join(' ') };

  function move(event: KeyboardEvent): void {
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE_ROWS,
      PageUp: -PAGE_ROWS,
      End: Infinity,
      Home: -Infinity,
    };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(shown.length - 1, selected + steps[event.key as keyof typeof steps]));
    const item = shown[next];
    if (item === undefined) return;
    onSelect(item);
    virtualizer.scrollToIndex(next);
  }

  const header = columns.map(({ title }, column) => {
    const direction = sorting?.column === column ? sorting.direction : undefined;
    return (
      <div key={title} role="columnheader" aria-sort={direction && (direction > 0 ? 'ascending' : 'descending')}>
        <button type="button" onClick={() => setSorting({ column, direction: direction === 1 ? -1 : 1 })}>
          {title} <span aria-hidden="true">{direction && (direction > 0 ? '▲' : '▼')}</span>
        </button>
      </div>
    );
  });

  return (
    <div className="data-table">
      <div
        ref={scroller}
        role="grid"
        aria-label={label}
        aria-rowcount={shown.length + 1}
        aria-activedescendant={drawn.some(({ index }) => index === selected) ? `${id}-${selected}` : undefined}
        tabIndex={0}
        onKeyDown={move}
      >
        <div role="rowgroup" style={{ height: virtualizer.getTotalSize(), minWidth: columns.length * 92 }}>
          <div role="row" aria-rowindex={1} className="head" style={tracks}>
            {header}
          </div>
          {drawn.map(({ index, start }) => {
            const item = shown[index] as T;
            return (
              <div
                key={keyOf(item)}
                id={`${id}-${index}`}
                role="row"
                aria-rowindex={index + 2}
                aria-selected={index === selected}
                style={{ ...tracks, top: start }}
                onClick={() => onSelect(item)}
              >
                {columns.map(({ title, text, draw = text }) => (
                  <div key={title} role="gridcell" title={text(item)}>
                    {draw(item)}
                  </div>
                ))}
              </div>
            );
          })}
        </div>
      </div>
      <p role="status" className="muted">
        {shown.length === items.length ? items.length : `${shown.length} of ${items.length}`} shown
        {items.length > 0 && !shown.length && '. Change the filter to see more.'}
      </p>
    </div>
  );
}
