import { useRef, type ReactElement, type ReactNode } from 'react';
import { Button } from '@/components/ui';
import { sourceOfFiles } from './sources';
import type { ImportReading } from './use-import';

interface Props {
  read: ImportReading['read'];
  variant?: 'primary';
  children: ReactNode;
}

/** Opens the browser's file chooser, and reads the file that is picked. */
export function FileButton({ read, variant, children }: Props): ReactElement {
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button variant={variant} onClick={() => chooser.current?.click()}>
        {children}
      </Button>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          target.value = '';
          if (files.length) read(() => sourceOfFiles(files));
        }}
      />
    </>
  );
}
