import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { Button, ErrorMessage, Field } from '@/components/ui';
import { FileButton } from './file-button';
import './import.css';
import { PASTED, richSourceOf } from './sources';
import type { ImportReading } from './use-import';

interface Props {
  reading: ImportReading;
  onPick: () => void;
}

export function SourcePicker({ reading, onPick }: Props): ReactElement {
  const [text, setText] = useState('');
  const zone = useRef<HTMLDivElement>(null);
  const read: ImportReading['read'] = (load) => {
    onPick();
    reading.read(load);
  };

  const receive = useEffectEvent((event: ClipboardEvent | DragEvent) => {
    const transfer = 'clipboardData' in event ? event.clipboardData : event.dataTransfer;
    // The browser would open a file that is dropped beside the target, and the page's edits would be lost.
    if (event.type !== 'paste' && transfer?.types.includes('Files')) event.preventDefault();
    if (!transfer || !zone.current?.checkVisibility()) return;
    if (event.type === 'dragover') return event.preventDefault();
    const rich = richSourceOf(transfer);
    if (!rich && event.target instanceof HTMLTextAreaElement) return;
    event.preventDefault();
    const content = transfer.getData('text/plain');
    if (!rich) setText(content);
    read(rich ?? (() => ({ file: PASTED, content })));
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['paste', 'dragover', 'drop'] as const) {
      document.addEventListener(type, (event) => receive(event), listening);
    }
    return () => listening.abort();
  }, []);

  return (
    <>
      <div ref={zone} className="drop-zone stack">
        <p>Drop a file here, or paste a table that you copied from a page or a spreadsheet.</p>
        <FileButton variant="primary" read={read}>
          Choose a file
        </FileButton>
        <small className="muted">
          Tables, lists or prose in Markdown, HTML, CSV, XLSX, AsciiDoc, reStructuredText or Jira markup; roles in JSON,
          YAML, Casbin or Kubernetes; exports of Keycloak, Orchestrator or ServiceNow; a RoleLens team file, catalog or
          profile. Nothing leaves this browser.
        </small>
      </div>
      {reading.busy && (
        <div className="row" role="status">
          Reading… <Button onClick={reading.clear}>Stop</Button>
        </div>
      )}
      <ErrorMessage error={reading.found ? undefined : reading.error} />
      <Field label="Or write the table here">
        <textarea
          className="code"
          rows={6}
          spellCheck={false}
          placeholder={'Action, Admin, Viewer\nDelete report, yes, no'}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </Field>
      <Button disabled={!text.trim()} onClick={() => read(() => ({ file: PASTED, content: text }))}>
        Preview
      </Button>
    </>
  );
}
