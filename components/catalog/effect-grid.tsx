import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/react-virtual';
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { Effect } from '@/shared/decision/types';
import './catalog.css';
import { useWidth } from './use-width';

export const MARKS: Record<Effect, string> = { allow: '✓', deny: '–', conditional: '?', unknown: '○' };

export interface Place {
  row: number;
  column: number;
}

interface Props {
  label: string;
  /** Heads the names of rows that have no section. */
  corner: string;
  rows: readonly { name: string; section?: string }[];
  columns: readonly { name: string }[];
  effectAt: (place: Place) => Effect;
  onOpen: (place: Place) => void;
  /** A cell to go to. */
  target?: Place;
  /** Wide columns under level headings, where the window has room for them. */
  roomy?: boolean;
}

const ROW = 34;
const NARROWEST_LABEL = 96;
const STEPS: Record<string, [rows: number, columns: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

type Axis = Parameters<typeof useVirtualizer<HTMLDivElement, Element>>[0];

/** The cell that has the focus is drawn even when it is scrolled away. */
const including = (index: number) => (range: Range) =>
  [...new Set([...defaultRangeExtractor(range), index])].filter((at) => at < range.count).sort((a, b) => a - b);

/** Draws only the cells in view, in both directions. */
export function EffectGrid({ label, corner, rows, columns, effectAt, onOpen, target, roomy }: Props): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [[row, column], setActive] = useState([0, 0] as [number, number]);
  const [wide] = useState(roomy && window.innerWidth >= 720);
  const longest = columns.reduce((length, { name }) => Math.max(length, name.length), 0);
  const [head, fullLabel, columnWidth] = wide ? [40, 300, 104] : [Math.min(156, 16 + 6.5 * longest), 168, 36];
  // The names give up room where that brings every column into view.
  const spare = useWidth(scroller) - 1 - columns.length * columnWidth;
  const labelWidth = spare >= NARROWEST_LABEL ? Math.min(spare, fullLabel) : fullLabel;
  const axis = (count: number, size: number, sticky: number, active: number): Axis => ({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => size,
    paddingStart: sticky,
    scrollPaddingStart: sticky,
    overscan: 4,
    rangeExtractor: including(active),
  });
  const down = useVirtualizer(axis(rows.length, ROW, head, row));
  const across = useVirtualizer({ ...axis(columns.length, columnWidth, labelWidth, column), horizontal: true });

  useEffect(() => {
    if (!target) return;
    setActive([target.row, target.column]);
    down.scrollToIndex(target.row);
    across.scrollToIndex(target.column);
  }, [target, down, across]);

  function open(atRow: number, atColumn: number): void {
    setActive([atRow, atColumn]);
    onOpen({ row: atRow, column: atColumn });
    // The details take room from the grid, and could cover the very cell that they explain.
    requestAnimationFrame(() => document.getElementById(id)?.scrollIntoView({ block: 'nearest' }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step && event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (!step) return open(row, column);
    const within = (at: number, count: number): number => Math.max(0, Math.min(count - 1, at));
    const next: [number, number] = [within(row + step[0], rows.length), within(column + step[1], columns.length)];
    setActive(next);
    down.scrollToIndex(next[0]);
    across.scrollToIndex(next[1]);
  }

  const drawn = across
    .getVirtualItems()
    .map(({ index, start }) => ({ index, left: start, name: columns[index]?.name }));
  return (
    <div
      ref={scroller}
      className={wide ? 'matrix-grid wide' : 'matrix-grid'}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={id}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={{ width: across.getTotalSize(), height: down.getTotalSize() }}>
        <div role="row" aria-rowindex={1} style={{ height: head }}>
          <div role="columnheader" aria-colindex={1} style={{ width: labelWidth }}>
            {rows[down.range?.startIndex ?? 0]?.section ?? corner}
          </div>
          {drawn.map(({ index, left, name }) => (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 2}
              title={name}
              style={{ left, width: columnWidth }}
            >
              <span>{name}</span>
            </div>
          ))}
        </div>
        {down.getVirtualItems().map(({ index: at, start }) => {
          const { name, section } = rows[at] ?? {};
          return (
            <div key={at} role="row" aria-rowindex={at + 2} style={{ top: start, height: ROW }}>
              <div
                role="rowheader"
                aria-colindex={1}
                title={[section, name].filter(Boolean).join('\n')}
                style={{ width: labelWidth }}
              >
                <span>{name}</span>
              </div>
              {drawn.map(({ index, left }) => {
                const effect = effectAt({ row: at, column: index });
                const active = at === row && index === column;
                return (
                  <div
                    key={index}
                    id={active ? id : undefined}
                    role="gridcell"
                    className={effect}
                    aria-colindex={index + 2}
                    aria-label={effect}
                    aria-selected={active}
                    style={{ left, width: columnWidth }}
                    onClick={() => open(at, index)}
                  >
                    {MARKS[effect]}
                  </div>
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}
