import { useId, useState, type ComponentProps, type ReactElement, type ReactNode, cloneElement } from 'react';

type ButtonProps = ComponentProps<'button'> & { variant?: 'primary' | 'quiet' | 'danger' };

export function Button({ variant, className = '', ...props }: ButtonProps): ReactElement {
  return <button type="button" className={`button ${variant ?? ''} ${className}`} {...props} />;
}

interface FieldProps {
  label: string;
  hint?: string;
  /** One input, select or textarea. */
  children: ReactElement<{ id?: string; 'aria-describedby'?: string }>;
}

export function Field({ label, hint, children }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {cloneElement(children, { id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && (
        <small id={`${id}-hint`} className="muted">
          {hint}
        </small>
      )}
    </div>
  );
}

interface CheckboxProps {
  checked: boolean | undefined;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
  title?: string;
  children: ReactNode;
}

export function Checkbox({ checked = false, onChange, disabled, title, children }: CheckboxProps): ReactElement {
  return (
    <label className="check" title={title}>
      <input
        type="checkbox"
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}

/** DevTools panels may not use the clipboard API, so the older command stands in there. */
async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill, { once: true });
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return copied;
  }
}

export function CopyButton({ text, children }: { text: () => string; children: ReactNode }): ReactElement {
  const [outcome, setOutcome] = useState('');
  const copy = async (): Promise<void> =>
    setOutcome((await copyText(text())) ? 'Copied' : 'The browser refused to copy');
  return (
    <span className="row">
      <Button onClick={() => void copy()} onBlur={() => setOutcome('')}>
        {children}
      </Button>
      <span role="status" className="muted">
        {outcome}
      </span>
    </span>
  );
}
