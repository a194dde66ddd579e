import type { ReactNode } from 'react';
import { CheckBackend } from '@/components/backend/check-backend';
import { FindUser } from '@/components/backend/find-user';
import { ForgetSeen } from '@/components/backend/forget-seen';
import { Impersonate } from '@/components/backend/impersonate';
import { LoadFromSite } from '@/components/backend/load-from-site';
import { OpenAsRole } from '@/components/backend/open-as-role';
import { SavedAccounts } from '@/components/backend/saved-accounts';
import { SiteSettings } from '@/components/backend/site-settings';
import { useAsking } from '@/components/backend/use-asking';
import { usePanel } from '@/components/stores/panel';
import { Empty, Section } from '@/components/ui';

export function BackendView(): ReactNode {
  const { tabId, site } = usePanel((state) => state.report) ?? {};
  const directory = usePanel((state) => state.profile?.directory);
  const status = useAsking(tabId);
  if (!site || tabId === undefined) return <Empty>Turn RoleLens on for this site first.</Empty>;
  if (!status) return null;
  const props = { tabId, status };
  return (
    <div key={`${tabId} ${site.id}`}>
      <Section title="What the backend allows">
        <CheckBackend {...props} />
      </Section>
      {directory && (
        <Section title="Roles and users">
          <LoadFromSite tabId={tabId} />
          <FindUser onFound={usePanel.getState().setPersona} />
        </Section>
      )}
      <OpenAsRole {...props} />
      <SavedAccounts {...props} />
      <Impersonate {...props} />
      <SiteSettings tabId={tabId} site={site} />
      <ForgetSeen siteId={site.id} />
    </div>
  );
}
