import { alsoHeldBy } from '@/shared/account/identity';
import { excerptFor } from '@/shared/catalog/excerpt';
import type { AgentConfig } from '@/shared/messages/tab';
import { endings, impersonationIn } from './asking/impersonation-state';
import { scopePathsOf } from './asking/scope-paths';
import { auditTabs } from './audit/audit-tab';
import { workOf } from './binding/state';
import { listProfiles } from './library/store';
import { trialOf } from './observing/trial';
import type { AgentSender } from './senders';
import { tabContext, viewedUser } from './tabs';

export async function configFor(from: AgentSender): Promise<AgentConfig | undefined> {
  const context = await tabContext(from.tabId);
  if (!context) return undefined;
  const { site, catalog, profile, state } = context;
  const viewed = [state.view?.persona, state.view?.compareWith].flatMap((persona) => persona?.assignments ?? []);
  const config: AgentConfig = {
    site,
    catalog: catalog && excerptFor(catalog, [...viewed.map(({ role }) => role), ...(alsoHeldBy(state.identity) ?? [])]),
    profile,
    view: state.view,
    tabId: from.tabId,
    guardChoices: state.guardChoices,
    rulesRefused: state.rulesRefused,
    alsoHolds: alsoHeldBy(state.identity),
    scopePaths: await scopePathsOf(site.id),
    user: viewedUser(state.view, state.identity),
    pointing: (await workOf(from.tabId, site.id)).pointing,
    trial: await trialOf(from.tabId),
    audit: await auditTabs.get(from.tabId),
    impersonating: await impersonationIn(from.tabId),
    impersonationEnded: await endings.get(from.tabId),
  };
  if (!site.profileId && !site.chosen && from.frameId === 0) {
    config.candidates = (await listProfiles()).flatMap(({ id, recognise }) => (recognise ? { id, ...recognise } : []));
  }

  return config;
}
