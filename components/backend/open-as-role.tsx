import type { ReactElement, ReactNode } from 'react';
import browser from 'webextension-polyfill';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { personaLabel } from '@/shared/decision/persona';
import type { RoleWindow } from '@/shared/messages/asking';
import { FindingList } from './finding-list';
import type { AskingProps } from './use-asking';

export function AllowIncognito(): ReactElement {
  const openDetails = (): void => void browser.tabs.create({ url: `chrome://extensions/?id=${browser.runtime.id}` });
  return (
    <>
      <p className="muted">
        A role opens in an incognito window, which RoleLens may not use yet. Turn on <strong>Allow in Incognito</strong>{' '}
        in its details. The browser then restarts RoleLens, which forgets saved accounts.
      </p>
      <div className="row">
        <Button onClick={openDetails}>Open RoleLens details</Button>
      </div>
    </>
  );
}

export function WhoIsThere({ roleWindow: { identity, roles } }: { roleWindow: RoleWindow }): ReactElement {
  if (identity?.status === 'mismatch') return <Callout tone="warn">{identity.reason}</Callout>;
  if (identity?.status === 'verified') return <p role="status">{`${identity.user} is signed in there as ${roles}.`}</p>;
  if (identity?.status === 'stated')
    return <p role="status">{`Whoever is signed in there is taken to be ${roles}.`}</p>;
  return <p role="status">{`Sign in there with an account that has ${roles}.`}</p>;
}

export function OpenAsRole({ tabId, status: { roleWindow, incognitoAllowed, impersonating } }: AskingProps): ReactNode {
  const view = usePanel((state) => state.report?.view);
  const { run, busy, error } = useAction();
  const persona = view?.mode === 'preview' && !impersonating ? view.persona : undefined;
  const label = persona && personaLabel(persona);
  const canSave = roleWindow?.identity && !('reason' in roleWindow.identity);
  if (roleWindow?.tabId === tabId) return null;
  return (
    <Section title="Open as role">
      {!incognitoAllowed && <AllowIncognito />}
      {incognitoAllowed && !persona && !roleWindow && (
        <p className="muted">Preview a role as the admin, then open it beside this window.</p>
      )}
      {incognitoAllowed && persona && label !== roleWindow?.roles && (
        <div className="row">
          <Button disabled={busy} onClick={() => run(() => sendMessage('roleWindow.open', { tabId, persona }))}>
            Open as {label}
          </Button>
          <small className="muted">
            {roleWindow ? `Closes the window of ${roleWindow.roles}.` : 'In an incognito window.'}
          </small>
        </div>
      )}
      {roleWindow && (
        <>
          <WhoIsThere roleWindow={roleWindow} />
          {roleWindow.shared && (
            <Callout tone="warn">Other incognito windows were open, and they all share one sign-in.</Callout>
          )}
          <FindingList label={`Findings of ${roleWindow.roles}`} findings={roleWindow.findings} />
          <div className="row">
            <Button
              disabled={busy || !canSave}
              onClick={() => run(() => sendMessage('account.save', { tabId: roleWindow.tabId }))}
            >
              Save its account
            </Button>
            <Button onClick={() => run(() => sendMessage('roleWindow.close'))}>Close its window</Button>
          </div>
        </>
      )}
      <ErrorMessage error={error} />
    </Section>
  );
}
