import type { ReactElement } from 'react';
import { refreshLibrary } from '@/components/stores/library';
import { Button, Callout, downloadJson, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { LibraryProblem } from '@/shared/library/types';

const LEADS: Record<LibraryProblem['cause'], string> = {
  corrupt: 'A damaged record was set aside, and the rest were kept. Download it to mend it and import it again.',
  newer: 'A record is from a newer version.',
  managed: 'A team file from your organisation cannot be used. Tell whoever manages this browser.',
};

export function ProblemList({ problems }: { problems: LibraryProblem[] }): ReactElement {
  const { run, error } = useAction();
  const download = async (key: number): Promise<void> =>
    downloadJson(`rolelens-set-aside-${key}.json`, await sendMessage('library.readSetAside', { key }));
  const discard = (key: number): Promise<void> => sendMessage('library.discardSetAside', { key }).then(refreshLibrary);
  return (
    <Section title="Not in use">
      {problems.map(({ cause, message, setAside }) => (
        <Callout key={setAside ?? message} tone="warn">
          <div className="stack">
            <p>
              <strong>{LEADS[cause]}</strong> {message}
            </p>
            {setAside !== undefined && (
              <div className="row">
                <Button onClick={() => run(() => download(setAside))}>Download</Button>
                <Button variant="danger" onClick={() => run(() => discard(setAside))}>
                  Discard for good
                </Button>
              </div>
            )}
          </div>
        </Callout>
      ))}
      <ErrorMessage error={error} />
    </Section>
  );
}
