import { useState, type FormEvent, type ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, ErrorMessage, Field, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { AskingProps } from './use-asking';

const REACH = {
  header: 'This tab becomes that user. Changes made in it are real.',
  endpoint: 'Every tab of this site becomes that user. Changes are real, and the platform may log them as the user’s.',
};

export function Impersonate({ tabId, status: { impersonating } }: AskingProps): ReactNode {
  const by = usePanel((state) => state.profile?.impersonation?.by);
  const viewed = usePanel((state) => state.report?.view?.persona);
  const [typed, setTyped] = useState<string>();
  const { run, busy, error } = useAction();
  if (!by && !impersonating) return null;
  const user = typed ?? viewed?.user ?? '';

  function enter(event: FormEvent): void {
    event.preventDefault();
    run(() => sendMessage('impersonation.enter', { tabId, user, persona: viewed?.user === user ? viewed : undefined }));
  }

  return (
    <Section title="Impersonate">
      {impersonating && !busy ? (
        <>
          <Callout tone={impersonating.stranded ? 'warn' : 'plain'}>
            {impersonating.stranded ? 'The server may still have you as' : 'You are impersonating'} {impersonating.user}
            .
          </Callout>
          <div className="row">
            <Button variant="primary" onClick={() => run(() => sendMessage('impersonation.leave', { tabId }))}>
              Return to {impersonating.admin}
            </Button>
          </div>
        </>
      ) : (
        <form className="stack" onSubmit={enter}>
          <Field label="User name" hint={by && REACH[by]}>
            <input value={user} required autoComplete="off" onChange={(event) => setTyped(event.target.value)} />
          </Field>
          <div className="row">
            <Button type="submit" disabled={busy}>
              {busy ? 'Asking the server…' : 'Impersonate'}
            </Button>
          </div>
        </form>
      )}
      <ErrorMessage error={error} />
    </Section>
  );
}
