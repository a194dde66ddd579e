import type { ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Badge, Button, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { AccountSummary } from '@/shared/messages/asking';
import type { AskingProps } from './use-asking';

const PROOFS = { endpoint: 'Confirmed by the server', token: 'Read from its token', stated: 'As you stated' };

function expiryText(expiresAt: number | undefined): string {
  if (expiresAt === undefined) return 'Expiry unknown';
  const when = new Date(expiresAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${expiresAt > Date.now() ? 'Expires' : 'Expired'} ${when}`;
}

function AccountItem({ account, onForget }: { account: AccountSummary; onForget: () => void }): ReactElement {
  const { user, roles, proof, expiresAt, holds, problem } = account;
  return (
    <li>
      <div className="row">
        <span className="grow">
          <strong>{user ?? 'Unnamed account'}</strong> <span className="muted">{roles}</span>
        </span>
        {problem && <Badge tone="warn">not usable</Badge>}
        <Button variant="quiet" aria-label={`Forget ${user ?? roles}`} onClick={onForget}>
          Forget
        </Button>
      </div>
      <p className="muted">{problem ?? `${PROOFS[proof]}. ${expiryText(expiresAt)}.`}</p>
      {holds.map(({ origin, cookies, headers }) => (
        <p key={origin} className="muted">
          <small>
            {origin}: {[...(cookies ? [cookies === 1 ? '1 cookie' : `${cookies} cookies`] : []), ...headers].join(', ')}
          </small>
        </p>
      ))}
    </li>
  );
}

export function SavedAccounts({ tabId, status: { accounts, impersonating } }: AskingProps): ReactElement {
  const signedIn = usePanel((state) => state.report?.view?.mode === 'signed-in');
  const { run, busy, error } = useAction();
  const save = signedIn && !impersonating && (
    <Button disabled={busy} onClick={() => run(() => sendMessage('account.save', { tabId }))}>
      Save this account
    </Button>
  );
  return (
    <Section title="Saved accounts" actions={save}>
      <ErrorMessage error={error} />
      {accounts.length > 0 && (
        <ul className="plain-list stack" aria-label="Saved accounts">
          {accounts.map((account) => (
            <AccountItem
              key={account.id}
              account={account}
              onForget={() => run(() => sendMessage('account.forget', { id: account.id }))}
            />
          ))}
        </ul>
      )}
      <small className="muted">
        {accounts.length
          ? 'Kept until the browser closes. Signing an account out ends its saved copy too.'
          : 'None yet. Open a role, sign in there and save its account. The backend can then be asked as that role while you stay in Preview.'}
      </small>
    </Section>
  );
}
