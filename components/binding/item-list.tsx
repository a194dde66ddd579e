import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { inTab } from '@/components/stores/binding';
import { Button } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';

const STEP = 20;

interface ListProps<T> {
  label: string;
  items: readonly T[];
  keyOf: (item: T) => string;
  /** What to say when there are none. */
  empty: string;
  /** Starts folded. */
  folded?: boolean;
  children: (item: T) => ReactNode;
}

/** A counted list that folds. An item leaves it once it is dealt with, so the focus then goes to its heading. */
export function ItemList<T>({ label, items, keyOf, empty, folded, children }: ListProps<T>): ReactElement {
  const [shown, setShown] = useState(STEP);
  const heading = useRef<HTMLElement>(null);
  const keepFocus = (item: HTMLLIElement | null) => (): void => {
    queueMicrotask(() => {
      if (!item?.isConnected && document.activeElement === document.body)
        heading.current?.focus({ preventScroll: true });
    });
  };
  return (
    <details className="section item-list" open={!folded}>
      <summary ref={heading}>
        {label} <span className="muted">{items.length}</span>
      </summary>
      {!items.length && <p className="muted">{empty}</p>}
      <ul className="plain-list" aria-label={label}>
        {items.slice(0, shown).map((item) => (
          <li key={keyOf(item)} ref={keepFocus}>
            {children(item)}
          </li>
        ))}
      </ul>
      {items.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + STEP * 5)}>
          {items.length - shown} more
        </Button>
      )}
    </details>
  );
}

interface ItemProps {
  name: string;
  /** Makes the name a button that scrolls to this control. */
  controlKey?: string;
  detail?: ReactNode;
  children?: ReactNode;
}

export function Item({ name, controlKey: key, detail, children }: ItemProps): ReactElement {
  return (
    <div className="row item" role="group" aria-label={name}>
      <div className="item-text">
        {key ? (
          <button
            className="item-name"
            title="Show it on the page"
            onClick={() => inTab((tabId) => sendMessage('tab.reveal', { tabId, key }))}
          >
            {name}
          </button>
        ) : (
          <div>{name}</div>
        )}
        {detail && <small className="muted">{detail}</small>}
      </div>
      <div className="row">{children}</div>
    </div>
  );
}
