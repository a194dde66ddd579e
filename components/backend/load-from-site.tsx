import { useState, type ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, ErrorMessage, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { AnswerOf } from '@/shared/messages/map';
import { DriftList } from './drift-list';

type Loaded = AnswerOf<'directory.load'>;

const counted = (count: number | undefined, noun: string): string[] =>
  count === undefined ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];

export function LoadFromSite({ tabId }: { tabId: number }): ReactNode {
  const [loaded, setLoaded] = useState<Loaded>();
  const directory = usePanel((state) => state.profile?.directory);
  const { run, busy, error } = useAction();
  if (!directory?.roles && !directory?.folders) return null;
  const lists = [directory.roles && 'custom roles', directory.folders && 'folders'].filter(Boolean).join(' and ');
  return (
    <>
      <div className="row">
        <Button
          disabled={busy}
          onClick={() => run(async () => setLoaded(await sendMessage('directory.load', { tabId })))}
        >
          {busy ? 'Loading…' : 'Load from this site'}
        </Button>
        <small className="muted grow" role="status">
          {loaded
            ? `Loaded ${[...counted(loaded.roles?.length, 'custom role'), ...counted(loaded.folders, 'folder')].join(' and ')}.`
            : `Reads its ${lists}.`}
        </small>
      </div>
      <ErrorMessage error={error} />
      {loaded?.drift && <DriftList drift={loaded.drift} />}
    </>
  );
}
