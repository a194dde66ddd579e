import { useState, type ReactElement } from 'react';
import type { AskingProps } from '@/components/backend/use-asking';
import { SiteChoice } from '@/components/page/site-choice';
import { ImportButtons } from '@/components/panel/sections/import-table';
import { usePanel } from '@/components/stores/panel';
import { Button, Checkbox, Dialog, ErrorMessage, Section, SetupStep, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { Site } from '@/shared/account/site';
import { redactUrl } from '@/shared/http/redact';
import type { TabReport } from '@/shared/messages/tab';
import { pathOf } from '@/shared/page/page-url';
import { AddAccount } from './add-account';
import { AuditOptions, settingsOf, USUAL_OPTIONS, type Options } from './audit-options';

/** By site. What was left alone once must not be forgotten for the next audit, or on a look at another view. */
const lastOptions = new Map<string, Options>();

function adminProblem({ view, page }: TabReport, isImpersonating: boolean): string | undefined {
  if (isImpersonating) return 'This tab impersonates a user. Return to your own account.';
  if (view?.mode === 'signed-in') return 'This tab is signed in as a role. Exit, and sign in as the admin.';
  return page?.signIn ? 'Sign in here as the admin, who sees all that a role may lack.' : undefined;
}

export function AuditSetup({ site, report, ...asking }: AskingProps & { site: Site; report: TabReport }): ReactElement {
  const { tabId, status } = asking;
  const catalog = usePanel((state) => state.catalog);
  const [options, setOptions] = useState(lastOptions.get(site.id) ?? USUAL_OPTIONS);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const [isConfirming, setConfirming] = useState(false);
  const { run, busy, error } = useAction(options, leftOut);

  const chosen = status.accounts.filter(({ id, problem }) => !problem && !leftOut.includes(id));
  const notAdmin = adminProblem(report, Boolean(status.impersonating));
  const settings = settingsOf(options, site);
  const missing = notAdmin ? 'Sign in as the admin first.' : !chosen.length && 'Add an account of a role first.';

  function change(part: Partial<Options>): void {
    lastOptions.set(site.id, { ...options, ...part, writes: false });
    setOptions({ ...options, ...part });
  }

  function start(): void {
    setConfirming(false);
    run(() => sendMessage('audit.start', { tabId, settings, accountIds: chosen.map(({ id }) => id) }));
  }

  return (
    <>
      <SetupStep title="1. The role table" isReady={Boolean(catalog)}>
        <SiteChoice site={site} />
        {!catalog && (
          <>
            <p className="muted">Without a table of who may do what, an audit finds little.</p>
            <ImportButtons />
          </>
        )}
      </SetupStep>
      <SetupStep title="2. The admin, in this tab" isReady={!notAdmin}>
        <p className="muted">
          {notAdmin ??
            `The audit starts at ${redactUrl(pathOf(report.url ?? site.origin))}, with a copy of this sign-in.`}
        </p>
      </SetupStep>
      <SetupStep title="3. An account for each role" isReady={chosen.length > 0}>
        {!status.accounts.length && <p className="muted">Sign in once as each role to test, in a window of its own.</p>}
        {status.accounts.map(({ id, roles, user, problem }) => (
          <div key={id}>
            <Checkbox
              checked={chosen.some((each) => each.id === id)}
              disabled={Boolean(problem)}
              onChange={(isIn) => setLeftOut(isIn ? leftOut.filter((each) => each !== id) : [...leftOut, id])}
            >
              {roles} {user && <span className="muted">({user})</span>}
            </Checkbox>
            {problem && <p className="muted">No longer signed in. Sign in as it again.</p>}
          </div>
        ))}
        <AddAccount {...asking} />
      </SetupStep>
      <Section>
        <Button
          variant="primary"
          disabled={busy || Boolean(missing) || !status.incognitoAllowed}
          onClick={settings.writes ? () => setConfirming(true) : start}
        >
          Audit this app
        </Button>
        <small className="muted">
          {missing ||
            (settings.writes ? 'The roles will change data.' : 'It works in an incognito window, and sends no write.')}
        </small>
        <ErrorMessage error={error} />
        <AuditOptions tabId={tabId} site={site} options={options} onChange={change} />
      </Section>
      {isConfirming && (
        <Dialog
          title={`Let the roles write on ${site.tenant ?? new URL(site.origin).host}?`}
          onClose={() => setConfirming(false)}
        >
          <p>
            The audit uses every control that saves, runs or deletes, as{' '}
            {chosen.map(({ roles }) => roles).join(' and as ')}. The changes are real, and nothing undoes them.
          </p>
          <p className="muted">The admin never writes. Accounts, passwords and roles are left alone.</p>
          <div className="row">
            <Button onClick={() => setConfirming(false)}>Cancel</Button>
            <Button variant="danger" onClick={start}>
              Audit with writes
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
