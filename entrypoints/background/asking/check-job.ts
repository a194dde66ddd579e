import { accountOf, type Account } from '@/shared/account/account';
import { secretsOf } from '@/shared/account/credentials';
import type { View } from '@/shared/account/view';
import { personaLabel } from '@/shared/decision/persona';
import { covers, pathOf, sameScope } from '@/shared/decision/scope';
import type { SignedIn } from '@/shared/http/classify';
import { issuerOf } from '@/shared/probe/adapters/token';
import type { CheckJob } from '@/shared/probe/check-steps';
import type { Send } from '@/shared/probe/reading';
import { usesValue } from '@/shared/probe/template';
import { InputError } from '@/shared/util/input-error';
import { verifyIdentity } from '../observing/identity';
import { accountFor, proveAccount } from './accounts';
import { callAs } from './call';
import { documentedCatalog, foldersOf } from './directory';
import { headerImpersonations } from './impersonation-state';
import { scopePathsOf } from './scope-paths';
import { callerOf, credentialsOf, type OpenTab } from './tab-access';

type RoleAccess = NonNullable<CheckJob['role']> & { account: Account };
type Patient = (send: Send) => Send;

export interface PreparedCheck {
  job: CheckJob;
  /** Whose evidence each kind of step gives. */
  accounts: { admin: Account; role?: Account };
}

async function savedRole(
  tab: OpenTab,
  view: View,
  patient: Patient,
  signal: AbortSignal,
): Promise<RoleAccess | undefined> {
  const saved = await accountFor(tab.site.id, view.persona);
  if (!saved) return undefined;
  const send = patient(callAs(saved.credentials, tab.site, { signal }));
  const account = { user: saved.user, roles: personaLabel(view.persona), proof: saved.proof, reference: false };
  return { send, account, tokens: secretsOf(saved.credentials), signedIn: () => proveAccount(saved, tab, send) };
}

async function signedInRole(tab: OpenTab, view: View, send: Send): Promise<RoleAccess> {
  const first = await verifyIdentity(tab.tabId);
  const account = accountOf(view, first);
  const added = (await headerImpersonations.get(tab.tabId))?.headers;
  async function signedIn(): Promise<SignedIn> {
    const identity = await verifyIdentity(tab.tabId);
    if (!identity || 'reason' in identity || accountOf(view, identity).user !== account.user) {
      throw new InputError(
        `This tab is not signed in as the role. ${identity && 'reason' in identity ? identity.reason : ''}`.trim(),
      );
    }
    return identity.status === 'stated' ? 'unknown' : identity.proof === 'endpoint' ? 'proven' : 'likely';
  }
  return {
    account,
    signedIn,
    // The token of a tab that impersonates by header is the admin's.
    tokens: added ? [] : secretsOf(await credentialsOf(tab)),
    send: (request) => send({ ...request, headers: { ...request.headers, ...added } }),
  };
}

export async function prepareCheck(tab: OpenTab, patient: Patient, signal: AbortSignal): Promise<PreparedCheck> {
  const { state, profile, catalog, site, page } = tab;
  const { view } = state;
  if (!view || view.mode === 'reference') throw new InputError('Pick a role first.');
  if (!profile || !catalog) throw new InputError('This site has no profile that says what is safe to ask.');
  const { persona } = view;
  const own = patient((await callerOf(tab, signal)).send);
  const isAdmin = view.mode === 'preview';
  const role = isAdmin ? await savedRole(tab, view, patient, signal) : await signedInRole(tab, view, own);
  const needsId = [...(profile.checks ?? []), ...(profile.probes ?? [])].some(
    ({ request }) => request && usesValue(request, 'scopeId'),
  );
  const knownId = async (): Promise<string | undefined> =>
    Object.entries((await scopePathsOf(site.id)) ?? {}).find(([, path]) => sameScope(path, page.scope))?.[0];
  // With no list of folders, the steps that need the id each say so.
  if (needsId && page.scope && !(await knownId())) await foldersOf(tab, { ...tab, send: own }).catch(() => []);
  const values = {
    ...tab.values,
    scopeId: await knownId(),
    issuer: role?.tokens.map(issuerOf).find(Boolean),
    user: persona.user ?? role?.account.user,
    roles: persona.assignments
      .filter(({ scope }) => covers(pathOf(scope), pathOf(page.scope)))
      .map((each) => each.role),
  };
  const documented = await documentedCatalog(tab);
  // What the admin asks about the role is evidence of the role, though the account is the admin's.
  const admin = { ...accountOf(view, state.identity), roles: personaLabel(persona), reference: false };
  return {
    job: {
      profile,
      catalog,
      documented,
      persona,
      scope: page.scope,
      scopeUnknown: page.scopeUnknown && Boolean(profile.scope?.length),
      site,
      values,
      role,
      asAdmin: isAdmin ? own : undefined,
    },
    accounts: { admin, role: role?.account },
  };
}
