import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Tone } from './badges';

export function Section({
  title,
  actions,
  children,
}: {
  title?: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className="section stack">
      {title && (
        <div className="row">
          <h2 className="grow">{title}</h2>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

export function Callout({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactElement {
  return (
    <div className={`callout ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function ErrorMessage({ error }: { error: string | undefined }): ReactNode {
  return error && <Callout tone="bad">{error}</Callout>;
}

/** An empty state. Say what to do next. */
export function Empty({ children }: { children: ReactNode }): ReactElement {
  return <div className="empty">{children}</div>;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  // The opener may be gone by the time this closes, as an item that was dealt with is. Its list's heading stands in then.
  const [returns] = useState(() => [
    document.activeElement,
    document.activeElement?.closest('details')?.querySelector('summary'),
  ]);
  function returnFocus(): void {
    const target = returns.find((each) => each?.isConnected);
    if (target instanceof HTMLElement && document.activeElement === document.body)
      target.focus({ preventScroll: true });
  }
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content className="dialog stack" aria-describedby={undefined} onCloseAutoFocus={returnFocus}>
          <Radix.Title>{title}</Radix.Title>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
