import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef, type CSSProperties, type ReactElement, type ReactNode } from 'react';

interface Props<T> {
  label: string;
  items: readonly T[];
  keyOf: (item: T) => string;
  rowHeight: number;
  /** Must bound its height, by `maxHeight` or by flex. */
  style?: CSSProperties;
  children: (item: T) => ReactNode;
}

/** A list of rows of one height, of which only those in view are drawn. */
export function VirtualList<T>({ label, items, keyOf, rowHeight, style, children }: Props<T>): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 20,
  });
  return (
    <div ref={scroller} className="virtual-list" style={style}>
      <ul className="plain-list" aria-label={label} style={{ height: items.length * rowHeight }}>
        {virtualizer.getVirtualItems().map(({ index }) => {
          const item = items[index] as T;
          return (
            <li
              key={keyOf(item)}
              aria-setsize={items.length}
              aria-posinset={index + 1}
              style={{ top: index * rowHeight, height: rowHeight }}
            >
              {children(item)}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
