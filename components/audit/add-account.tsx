import { useState, type ReactElement } from 'react';
import { AllowIncognito, WhoIsThere } from '@/components/backend/open-as-role';
import type { AskingProps } from '@/components/backend/use-asking';
import { RoleSelect } from '@/components/persona/role-select';
import { usePanel } from '@/components/stores/panel';
import { Button, ErrorMessage, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { assignmentByName } from '@/shared/decision/quick-assignment';

/** Each of so few gets a button. More go in a list. */
const FEW_ROLES = 6;

/** Opens a role's window, waits for the user to sign in there, and saves the account. */
export function AddAccount({ tabId, status: { roleWindow, incognitoAllowed, accounts } }: AskingProps): ReactElement {
  const catalog = usePanel((state) => state.catalog);
  const scope = usePanel((state) => state.report?.page?.scope);
  const [name, setName] = useState('');
  const { run, busy, error } = useAction();
  if (!incognitoAllowed) return <AllowIncognito />;

  const open = (role: string): void =>
    run(() =>
      sendMessage('roleWindow.open', { tabId, persona: { assignments: [assignmentByName(catalog, role, scope)] } }),
    );
  const unsaved = catalog?.roles.filter(
    (role) => !accounts.some(({ roles, problem }) => roles === role.name && !problem),
  );

  async function save(from: number): Promise<void> {
    await sendMessage('account.save', { tabId: from });
    await sendMessage('roleWindow.close');
    setName('');
  }

  return (
    <>
      {roleWindow ? (
        <>
          <WhoIsThere roleWindow={roleWindow} />
          <div className="row">
            <Button
              disabled={busy || !roleWindow.identity || 'reason' in roleWindow.identity}
              onClick={() => run(() => save(roleWindow.tabId))}
            >
              Save its account
            </Button>
            <Button variant="quiet" onClick={() => run(() => sendMessage('roleWindow.close'))}>
              Close its window
            </Button>
          </div>
        </>
      ) : unsaved && unsaved.length <= FEW_ROLES ? (
        <div className="row" role="group" aria-label="Sign in as">
          {unsaved.map((role) => (
            <Button key={role.name} disabled={busy} onClick={() => open(role.name)}>
              Sign in as {role.name}…
            </Button>
          ))}
        </div>
      ) : (
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            open(name);
          }}
        >
          {catalog ? (
            <RoleSelect catalog={catalog} label="Role to add" none="Choose a role…" value={name} onChange={setName} />
          ) : (
            <input
              className="grow"
              aria-label="Role to add"
              placeholder="Role"
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          )}
          <Button type="submit" disabled={busy || !name.trim()}>
            Sign in as it…
          </Button>
        </form>
      )}
      <ErrorMessage error={error} />
    </>
  );
}
