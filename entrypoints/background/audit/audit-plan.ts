import { isSameSignIn } from '@/shared/account/credentials';
import type { Site } from '@/shared/account/site';
import { doubtAboutLink } from '@/shared/explore/caution';
import { renewed } from '@/shared/explore/explore';
import { isExcluded } from '@/shared/explore/frontier';
import type { AuditAccount, AuditPlan } from '@/shared/explore/visit/plan';
import type { DataOf } from '@/shared/messages/map';
import { exploringSchema } from '@/shared/report/plan/schema';
import { InputError } from '@/shared/util/input-error';
import { accountsOf, updateAccount, type SavedAccount } from '../asking/accounts';
import { impersonationIn } from '../asking/impersonation-state';
import { isIncognitoAllowed } from '../asking/role-window';
import { credentialsOf, openTab, storageOf } from '../asking/tab-access';
import { requireTestEnvironment } from '../asking/trial';
import { identityOfTab } from '../observing/identity';
import { cookiesFor, stateOf } from './sign-in';

const TIMEOUT_MS = 30_000;

export interface PanelPlan {
  plan: AuditPlan;
  home: Site;
  saved: Map<AuditAccount, SavedAccount>;
}

/** What a panel asks for, as a plan. It throws for whatever the user must put right first. */
export async function planOf({ tabId, accountIds, settings }: DataOf<'audit.start'>): Promise<PanelPlan> {
  const tab = await openTab(tabId);
  const { site, catalog, profile, page, state } = tab;
  if (!exploringSchema.safeParse(settings).success)
    throw new InputError('The most pages needs a whole number above 0, and the most minutes a number above 0.');
  if (settings.writes) requireTestEnvironment(site);
  if (!(await isIncognitoAllowed())) throw new InputError('RoleLens is not allowed in incognito windows yet.');
  const identity = await identityOfTab(tabId);
  const isRoles = tab.incognito || state.view?.mode === 'signed-in' || (await impersonationIn(tabId));
  if (isRoles || page.signIn || identity?.status === 'signed-out')
    throw new InputError('Sign in as the admin in an ordinary window, and start the audit from there.');
  const doubt = isExcluded(page.url, settings.exclude ?? [])
    ? 'is excluded'
    : doubtAboutLink({ href: page.url, name: '' });
  if (doubt) throw new InputError(`The audit starts at this page, whose address ${doubt}. Go to another page first.`);

  const credentials = await credentialsOf(tab);
  const chosen = (await accountsOf(site.id)).filter(({ id }) => accountIds.includes(id));
  if (!chosen.length) throw new InputError('Save an account of a role first.');
  const admin = identity?.status === 'verified' ? identity.user : undefined;
  const own = chosen.find((each) =>
    admin && each.user ? each.user === admin : isSameSignIn(each.credentials, credentials),
  );
  if (own)
    throw new InputError(`This tab is signed in with the account saved for ${own.roles}. Sign in as the admin here.`);

  const saved = new Map<AuditAccount, SavedAccount>();
  for (const account of chosen) {
    const { roles: label, persona, storage } = account;
    saved.set({ label, persona, isReference: false, state: stateOf(account.credentials, storage) }, account);
  }
  const reference = {
    label: 'the admin',
    isReference: true,
    persona: { assignments: [] },
    state: stateOf(credentials, await storageOf(tabId)),
  };
  const audited = { url: page.url, apiOrigins: site.apiOrigins, catalog, profile, timeoutMs: TIMEOUT_MS };
  return { home: site, saved, plan: { site: audited, reference, accounts: [...saved.keys()], pages: [] } };
}

/** An app that renewed an account's tokens during the audit may no longer take those that were saved. */
export async function keepRenewed({ saved }: PanelPlan): Promise<void> {
  for (const [{ state = {} }, { id, credentials, storage }] of saved) {
    const latest = renewed(stateOf(credentials, storage), state);
    await updateAccount(id, (now) =>
      // The user may have saved it again meanwhile.
      isSameSignIn(now.credentials, credentials)
        ? {
            ...now,
            storage: latest.origins?.[0],
            credentials: now.credentials.map((each) => ({ ...each, cookies: cookiesFor(latest, each.origin) })),
          }
        : now,
    );
  }
}
