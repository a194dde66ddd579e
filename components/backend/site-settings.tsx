import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Checkbox, ErrorMessage, Section, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { requestAccess } from '@/entrypoints/common/site-access';
import type { Site, SiteChange } from '@/shared/account/site';
import { InputError } from '@/shared/util/input-error';

function useSeenOrigins(tabId: number): string[] {
  const news = usePanel((state) => state.news);
  const [seen, setSeen] = useState<string[]>([]);
  useEffect(() => {
    let wanted = true;
    const show = (origins: string[]): void => (wanted ? setSeen(origins) : undefined);
    sendMessage('asking.seenOrigins', { tabId }).then(show, () => show([]));
    return () => void (wanted = false);
  }, [tabId, news]);
  return seen;
}

/** What the user allows on this site: where requests may go, and whether writes may be tried. `children` say what for. */
export function SiteSettings({
  tabId,
  site,
  children,
}: {
  tabId: number;
  site: Site;
  children?: ReactNode;
}): ReactElement {
  const seen = useSeenOrigins(tabId);
  const { run, error } = useAction();
  const update = (change: SiteChange): Promise<Site> => sendMessage('site.update', { siteId: site.id, ...change });
  const origins = [...new Set([...site.apiOrigins, ...seen])];

  async function toggle(origin: string): Promise<Site> {
    if (site.apiOrigins.includes(origin))
      return update({ apiOrigins: site.apiOrigins.filter((each) => each !== origin) });
    if (!(await requestAccess(origin))) throw new InputError(`The browser did not give access to ${origin}.`);
    return update({ apiOrigins: [...site.apiOrigins, origin] });
  }

  return (
    <>
      <Section title="API origins">
        <small className="muted">
          {origins.length
            ? 'RoleLens sends to another origin, and saves credentials for it, only once you approve it.'
            : 'The page has called no other origin. Any that it calls is offered here for approval.'}
        </small>
        {origins.map((origin) => {
          const verb = site.apiOrigins.includes(origin) ? 'Withdraw' : 'Approve';
          return (
            <div key={origin} className="row">
              <code className="grow">{origin}</code>
              <Button aria-label={`${verb} ${origin}`} onClick={() => run(() => toggle(origin))}>
                {verb}
              </Button>
            </div>
          );
        })}
        <ErrorMessage error={error} />
      </Section>
      <Section title="Writes">
        <Checkbox checked={site.testEnvironment} onChange={(testEnvironment) => run(() => update({ testEnvironment }))}>
          {site.tenant ?? new URL(site.origin).host} is a test environment
        </Checkbox>
        {children ?? (
          <small className="muted">
            Only then can a denied control be tested with a real write, which you confirm each time.
          </small>
        )}
      </Section>
    </>
  );
}
