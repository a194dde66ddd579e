import { useEffect, useState, type ReactElement } from 'react';
import { showsTools, usePanel } from '@/components/stores/panel';
import { Button } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { Identity } from '@/shared/account/identity';
import { viewTitle } from '@/shared/account/view';
import type { TabReport } from '@/shared/messages/tab';

function accountText(identity: Identity | undefined, { view }: TabReport): string {
  const claimsRole = view?.mode === 'signed-in';
  if (identity?.status === 'signed-out') return 'Nobody is signed in';
  if (!identity || identity.status === 'stated' || !identity.user)
    return claimsRole && identity?.status !== 'mismatch' ? 'Account as you state it' : 'Account not known';
  if (!claimsRole || identity.status === 'mismatch') return `Account ${identity.user}`;
  return `Account ${identity.user}, ${identity.hasRoles ? 'verified' : 'with its role as you state it'}`;
}

function guardText({ view, rulesRefused }: TabReport): string {
  if (view?.mode !== 'preview') return 'Guard off';
  return rulesRefused ? 'Guard partly off' : 'Guard on';
}

/** The worker proves the account only during a view. Outside one, it is asked whenever a page has loaded. */
function useIdentity({ tabId, site, view, page, identity }: TabReport): Identity | undefined {
  const [asked, setAsked] = useState<{ tabId: number; identity?: Identity }>();
  const loaded = site && !view && page?.settled ? page.url : undefined;
  useEffect(() => {
    if (!loaded) return;
    let wanted = true;
    void sendMessage('identity.verify', { tabId })
      .catch(() => undefined)
      .then((found) => wanted && setAsked({ tabId, identity: found }));
    return () => void (wanted = false);
  }, [tabId, loaded]);
  return view ? identity : asked?.tabId === tabId ? asked.identity : undefined;
}

function Status({ report }: { report: TabReport }): ReactElement {
  const identity = useIdentity(report);
  const { view, site } = report;
  if (!site) return <span className="grow muted">RoleLens is off here.</span>;
  return (
    <>
      <div className="grow">
        <strong>{view ? viewTitle(view, identity && 'reason' in identity) : 'No role is being viewed'}</strong>
        <p className="muted">
          <span>{accountText(identity, report)}</span> ·{' '}
          <span title="In Preview, the guard asks before any change is sent">{guardText(report)}</span>
        </p>
      </div>
      {view && <Button onClick={() => void usePanel.getState().setView(undefined)}>Exit</Button>}
    </>
  );
}

/** In sight in every view: the viewed role, who is really signed in, and whether the guard is on. */
export function StatusBar(): ReactElement {
  const report = usePanel((state) => state.report);
  const isSide = usePanel((state) => state.surface === 'side');
  const hasTools = usePanel(showsTools);
  return (
    <section className="status-bar row" aria-label="Status">
      {report ? <Status report={report} /> : <span className="grow" />}
      {isSide && (
        <Button variant="quiet" aria-expanded={hasTools} onClick={() => usePanel.getState().showTools(!hasTools)}>
          Tools <span aria-hidden="true">{hasTools ? '▴' : '▾'}</span>
        </Button>
      )}
    </section>
  );
}
