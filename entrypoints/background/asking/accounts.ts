import { accountOf } from '@/shared/account/account';
import { expiryOf, isSameSignIn, secretsOf, type Credentials } from '@/shared/account/credentials';
import { identityFromReply } from '@/shared/account/identity';
import type { OriginStorage } from '@/shared/account/sign-in-state';
import { comparedWithView } from '@/shared/account/viewed-roles';
import { foldName } from '@/shared/catalog/names';
import { assignmentLabel } from '@/shared/decision/persona';
import type { Persona } from '@/shared/decision/types';
import type { SignedIn } from '@/shared/http/classify';
import type { AccountSummary } from '@/shared/messages/asking';
import type { Send } from '@/shared/probe/reading';
import { InputError } from '@/shared/util/input-error';
import { verifyIdentity } from '../observing/identity';
import { notifyPanels } from '../panels';
import { sessionStore } from '../session-store';
import { getKeptSite } from '../sites';
import { callAs } from './call';
import { impersonationIn } from './impersonation-state';
import { credentialsOf, identityRequest, openTab, storageOf, type OpenTab } from './tab-access';

export interface SavedAccount extends Omit<AccountSummary, 'holds'> {
  siteId: string;
  credentials: Credentials;
  persona: Persona;
  /** With the cookies, it signs an audit's window in. */
  storage?: OriginStorage;
}

const accounts = sessionStore<SavedAccount>('account');

/** A site has one saved account for each set of roles. */
function idOf(siteId: string, { assignments }: Persona): string {
  return JSON.stringify([siteId, ...assignments.map((each) => foldName(assignmentLabel(each))).sort()]);
}

export function summaryOf({
  credentials,
  siteId: _siteId,
  persona: _persona,
  storage: _storage,
  ...account
}: SavedAccount): AccountSummary {
  const holds = credentials
    .map(({ origin, cookies, headers }) => ({ origin, cookies: cookies.length, headers: Object.keys(headers) }))
    .filter(({ cookies, headers }) => cookies || headers.length);
  return { ...account, holds };
}

export const accountFor = (siteId: string, persona: Persona): Promise<SavedAccount | undefined> =>
  accounts.get(idOf(siteId, persona));

export async function accountsOf(siteId: string): Promise<SavedAccount[]> {
  return (await accounts.entries()).map(([, account]) => account).filter((account) => account.siteId === siteId);
}

export async function updateAccount(id: string, change: (account: SavedAccount) => SavedAccount): Promise<void> {
  await accounts.update(id, (now) => now && change(now));
}

export async function forgetAccount(id: string): Promise<void> {
  await accounts.remove(id);
  notifyPanels();
}

/** Drops the accounts of sites that were forgotten, and the credentials for origins that are no longer approved. */
export async function pruneAccounts(): Promise<void> {
  for (const [id, account] of await accounts.entries()) {
    const site = await getKeptSite(account.siteId);
    const credentials = account.credentials.filter(
      ({ origin }) => origin === site?.origin || site?.apiOrigins.includes(origin),
    );
    await accounts.update(id, (now) => site && now && { ...now, credentials });
  }
}

/** Why the account's requests would not be the role's, or else how sure it is that they would. */
async function standing(account: SavedAccount, tab: OpenTab, send: Send): Promise<SignedIn | { problem: string }> {
  const { profile, catalog, state } = tab;
  if (account.proof !== 'endpoint') {
    if (account.proof === 'stated') return 'unknown';
    return (account.expiresAt ?? Infinity) > Date.now() ? 'likely' : { problem: 'Its token has expired.' };
  }
  const request = identityRequest(tab);
  const found = request && profile && identityFromReply(profile, request.url, await send(request));
  if (!found || !state.view)
    throw new InputError('The identity endpoint gave no answer, so the account is not proven.');
  const identity = comparedWithView(found, { ...state.view, mode: 'signed-in' }, catalog, profile.identity);
  if ('reason' in identity) return { problem: identity.reason };
  return 'user' in identity && identity.user === account.user
    ? 'proven'
    : { problem: "Its sign-in is now another user's." };
}

/** Throws unless the saved account is still signed in as the viewed role. */
export async function proveAccount(account: SavedAccount, tab: OpenTab, send: Send): Promise<SignedIn> {
  // A server may keep the session's id when the admin signs in after the role, in the same window.
  const taken = account.proof === 'stated' && isSameSignIn(account.credentials, await credentialsOf(tab));
  const result = taken ? { problem: "Its sign-in is this tab's own." } : await standing(account, tab, send);
  const problem = typeof result === 'string' ? undefined : result.problem;
  await accounts.update(account.id, (now) => (now && now.problem !== problem ? { ...now, problem } : now));
  if (typeof result === 'string') return result;
  notifyPanels();
  throw new InputError(
    `The saved account ${account.user ?? account.roles} cannot be used. ${problem} Sign in as it and save it again.`,
  );
}

export async function saveAccount(tabId: number): Promise<AccountSummary> {
  const tab = await openTab(tabId);
  const { site, state } = tab;
  if (state.view?.mode !== 'signed-in')
    throw new InputError('Sign in as the role and view it in Signed in mode first.');
  if (await impersonationIn(tabId))
    throw new InputError("An impersonation uses the admin's own sign-in, which is not saved.");
  const identity = await verifyIdentity(tabId);
  if (!identity || 'reason' in identity)
    throw new InputError(`Nothing was saved. ${identity?.reason ?? 'The page did not answer.'}`);
  const credentials = await credentialsOf(tab);
  const approve = 'If the API is on another origin, approve that origin first.';
  if (!secretsOf(credentials).length) throw new InputError(`This page has no cookie or token to save. ${approve}`);
  const { user, roles, proof } = accountOf(state.view, identity);
  const expiresAt = (identity.status === 'verified' && identity.expiresAt) || expiryOf(credentials);
  const account = {
    id: idOf(site.id, state.view.persona),
    siteId: site.id,
    roles,
    user,
    proof,
    expiresAt,
    credentials,
    persona: state.view.persona,
    storage: await storageOf(tabId),
  };
  const result = await standing(account, tab, callAs(credentials, site));
  if (typeof result !== 'string')
    throw new InputError(`This sign-in does not work outside its page. ${result.problem}`);
  await accounts.set(account.id, account);
  notifyPanels();
  return summaryOf(account);
}
