import type { ReactElement, ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { requestAccess } from '@/entrypoints/common/site-access';
import type { TabReport } from '@/shared/messages/tab';
import { InputError } from '@/shared/util/input-error';

interface TurnOnProps {
  url: string;
  variant?: 'primary';
  /** The view to go on to. */
  next?: string;
  children?: ReactNode;
}

export function TurnOn({ url, variant, next, children }: TurnOnProps): ReactElement {
  const { run, busy, error } = useAction();
  const { origin, host } = new URL(url);
  async function turnOn(): Promise<void> {
    if (!(await requestAccess(origin)))
      throw new InputError(`Access to ${host} was not given, so RoleLens stays off there.`);
    await sendMessage('site.turnOn', { url });
    if (next) usePanel.getState().showView(next);
    await usePanel.getState().refresh();
  }
  return (
    <>
      <Button variant={variant} disabled={busy} onClick={() => run(turnOn)}>
        {children ?? `Turn on for ${host}`}
      </Button>
      <ErrorMessage error={error} />
    </>
  );
}

/** Why RoleLens is not running in this tab, and what would start it. */
export function SiteAccess({ report: { access, url } }: { report: TabReport }): ReactElement {
  if (access === 'off' && url) {
    return (
      <Section title="RoleLens is off on this site">
        <p>It reads a site only after you turn it on there. The browser asks you to allow this one site.</p>
        <TurnOn url={url} variant="primary" />
      </Section>
    );
  }
  if (access === 'restricted') {
    return (
      <Section title="RoleLens cannot run on this page">
        <p>Extensions cannot touch the browser’s own pages or the extension store. Open your app in this tab.</p>
      </Section>
    );
  }
  return (
    <Section title="RoleLens is off in this tab">
      <p>Click the RoleLens icon in the toolbar, so that it can see which site this is.</p>
      <p className="muted">
        If that changes nothing, this is one of the browser’s own pages, which extensions cannot touch.
      </p>
    </Section>
  );
}
