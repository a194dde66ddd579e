import type { ReactElement, ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, ErrorMessage, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { CheckState } from '@/shared/messages/asking';
import { NEEDS_ACCOUNT } from '@/shared/probe/check-steps';
import type { Profile } from '@/shared/profile/schema';
import { isFinding } from '@/shared/verdict/types';
import { DriftList } from './drift-list';
import { FindingList } from './finding-list';
import type { AskingProps } from './use-asking';

export function canCheck(profile: Profile | undefined): boolean {
  const { directory, probes, checks } = profile ?? {};
  return Boolean(directory?.roles || probes?.length || checks?.some(({ safe, request }) => safe || !request));
}

function Progress({ check: { done, total, pausedUntil = 0 } }: { check: CheckState }): ReactElement {
  const pause = Math.ceil((pausedUntil - Date.now()) / 1000);
  return (
    <>
      <progress className="grow" aria-label="Check backend" max={total || 1} value={total ? done : undefined} />
      <small className="muted">{pause > 0 ? `The server asks to wait ${pause} s` : `${done} of ${total}`}</small>
    </>
  );
}

function Findings(): ReactNode {
  const { results = [], elsewhere = [] } = usePanel((state) => state.report) ?? {};
  const findings = [...results, ...elsewhere].filter(({ verdict }) => isFinding(verdict));
  const { select, showView } = usePanel.getState();
  const open = (at: number): void => {
    select(findings[at]?.id);
    showView('page');
  };
  return <FindingList label="Findings" findings={findings} onOpen={open} />;
}

function Outcome({ check, hasAccount }: { check: CheckState; hasAccount: boolean }): ReactNode {
  const { status, counts, problems, drift, roles, scope } = check;
  if (status === 'cancelled') return <Callout>Cancelled. Nothing of this check was kept.</Callout>;
  if (status === 'interrupted') {
    return (
      <Callout tone="warn">
        The browser stopped RoleLens during the check, and nothing of it was kept. Run it again.
      </Callout>
    );
  }
  return (
    counts && (
      <>
        <p role="status">
          {roles}
          {scope && ` in ${scope}`}: {counts.allowed} allowed, {counts.refused} refused, {counts.unanswered} not
          answered.
        </p>
        <Findings />
        {problems.map((problem) =>
          problem === NEEDS_ACCOUNT && hasAccount ? (
            <Callout key={problem}>An account with the role is saved now. Check again to ask as it.</Callout>
          ) : (
            <Callout key={problem} tone="warn">
              {problem}
            </Callout>
          ),
        )}
        {drift && <DriftList drift={drift} />}
      </>
    )
  );
}

export function CheckBackend({ tabId, status: { check, account } }: AskingProps): ReactElement {
  const view = usePanel((state) => state.report?.view);
  const profile = usePanel((state) => state.profile);
  const { run, error } = useAction();
  if (!canCheck(profile)) {
    return (
      <p className="muted">
        This site’s profile declares nothing safe to ask. Open a role, or test one control from its details.
      </p>
    );
  }
  if (!view) return <p className="muted">Pick a role to view the page as, then ask the backend about it here.</p>;
  const running = check?.status === 'running';
  return (
    <>
      <div className="row">
        <Button
          variant={running ? undefined : 'primary'}
          onClick={() => run(() => sendMessage(running ? 'check.cancel' : 'check.run', { tabId }))}
        >
          {running ? 'Cancel' : 'Check backend'}
        </Button>
        {running ? (
          <Progress check={check} />
        ) : (
          <small className="muted grow">Sends only the checks and reads that the profile declares safe.</small>
        )}
      </div>
      {check ? (
        <Outcome check={check} hasAccount={account !== undefined && !account.problem} />
      ) : (
        <ErrorMessage error={error} />
      )}
    </>
  );
}
