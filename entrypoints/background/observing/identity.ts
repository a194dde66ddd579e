import { accountOf } from '@/shared/account/account';
import { isCookieFor } from '@/shared/account/credentials';
import { identityFromReply, identityFromToken, mismatch, signedOut, type Identity } from '@/shared/account/identity';
import type { View } from '@/shared/account/view';
import { comparedWithView } from '@/shared/account/viewed-roles';
import type { OriginHeaders } from '@/shared/http/traffic';
import { templateValuesAt } from '@/shared/page/tenant';
import { buildRequest } from '@/shared/probe/template';
import { InputError } from '@/shared/util/input-error';
import { askAgent } from '../agents';
import { cookiesOfTab } from '../cookie-store';
import { readSights } from '../frames';
import { doubtAbout, noteSignIn, noteUse } from '../record/tab-account';
import { sessionStore } from '../session-store';
import { getTab, isSameAccount, tabContext, type TabContext } from '../tabs';
import { setIdentity } from '../views';
import { headersOfTab } from './credentials';

/** Who was first proved to be signed in during a tab's Preview. */
const admins = sessionStore<{ user: string; proof: string }>('preview-admin');
export const forgetAdmin = admins.remove;

async function byEndpoint(
  { state, site, profile }: TabContext,
  pageUrl: string,
  headers: OriginHeaders,
): Promise<Identity | undefined> {
  if (!profile?.identity?.endpoint) return undefined;
  try {
    const { url } = buildRequest({ url: profile.identity.endpoint }, templateValuesAt(pageUrl, profile), site);
    const { answer } = await askAgent(state.tabId, 'page.get', { url, headers: headers[new URL(url).origin] ?? {} }, 0);
    return answer && identityFromReply(profile, url, answer);
  } catch (error) {
    // The endpoint is on an origin that the user has not approved, so it is not asked.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function byToken(
  { state, site, profile, catalog }: TabContext,
  pageUrl: string,
  headers: OriginHeaders,
): Promise<Identity | undefined> {
  const source = profile?.identity;
  if (source?.cookie) {
    const [cookie] = (await cookiesOfTab(state.tabId, site))
      .filter((each) => each.name === source.cookie && isCookieFor(site.origin, each))
      .filter(({ path }) => new URL(pageUrl).pathname.startsWith(path))
      .sort((one, other) => other.path.length - one.path.length);
    if (cookie) return identityFromToken(cookie.value, source, catalog);
  }
  // With no word from the profile, a token for another origin may be for another service and another account.
  const origins = [site.origin, ...site.apiOrigins, ...(source?.token ? Object.keys(headers) : [])];
  return origins
    .map((origin) => identityFromToken(headers[origin]?.authorization ?? '', source, catalog))
    .find(Boolean);
}

/** Who is signed in in a tab, whatever is being viewed there. Undefined while no page of the site can be asked. */
export async function identityOfTab(tabId: number): Promise<Identity | undefined> {
  return (await proofOf(tabId))?.identity;
}

async function proofOf(tabId: number): Promise<{ identity: Identity; signIn?: string } | undefined> {
  const context = await tabContext(tabId);
  const [page] = context ? await readSights(tabId) : [];
  if (!context || !page) return undefined;
  if (context.state.view?.visitor) return { identity: { status: 'stated' } };
  const headers = await headersOfTab(tabId);
  const signIn = await noteSignIn(context, headers);
  const identity =
    (await byEndpoint(context, page.url, headers)) ??
    // A token outlives a sign-in that the server has ended, so the form outranks it.
    (page.signIn ? signedOut({ code: 'sign-in-form' }) : await byToken(context, page.url, headers));
  return { identity: identity ?? { status: 'stated' }, signIn };
}

/** A sign-in in another tab changes the account, while this tab goes on showing the earlier account's page. */
async function unlessDrawnForAnother(tabId: number, identity: Identity, view: View): Promise<Identity> {
  if (identity.status === 'stated') return identity;
  const now = identity.status === 'signed-out' ? undefined : identity;
  const { answer: drawnFor } = await askAgent(tabId, 'page.drawnFor', { user: now?.user }, 0);
  if (view.mode !== 'signed-in' || !now?.user || !drawnFor || drawnFor === now.user) return identity;
  return mismatch(now, { code: 'stale-page', user: now.user, drawnFor });
}

/** Outside Signed-in mode pages and replies are kept as the admin's, so another account must not take that place. */
async function unlessAnotherAdmin(tabId: number, identity: Identity, view: View): Promise<Identity> {
  if (identity.status !== 'verified' || view.mode === 'signed-in') return identity;
  const { user, proof } = identity;
  const admin = await admins.update(tabId, (first) => first ?? { user, proof });
  if (admin?.proof !== proof || admin.user === user) return identity;
  return mismatch(identity, { code: 'other-admin', user, admin: admin.user });
}

/** Where the app does not tell an account's roles, one that served as the admin's or another role's is not this role's. */
async function unlessUsedBefore(siteId: string, identity: Identity, view: View, signIn?: string): Promise<Identity> {
  if ('reason' in identity) return identity;
  const account = accountOf(view, identity, signIn);
  const isProved = identity.status === 'verified' && (identity.hasRoles ?? identity.user === view.persona.user);
  const doubt = account.reference || isProved ? undefined : await doubtAbout(siteId, account);
  if (doubt) return mismatch(identity, doubt);
  await noteUse(siteId, account);
  return identity;
}

/** Takes the user's word that the account has the viewed role. */
export async function confirmIdentity(tabId: number): Promise<void> {
  const [proof, state] = [await proofOf(tabId), await getTab(tabId)];
  if (!proof || state?.view?.mode !== 'signed-in') throw new InputError('Sign in as the role first.');
  await noteUse(state.siteId, accountOf(state.view, proof.identity, proof.signIn));
  await verifyIdentity(tabId);
}

async function verify(tabId: number): Promise<Identity | undefined> {
  const before = await getTab(tabId);
  const { identity: found, signIn } = (await proofOf(tabId)) ?? {};
  const { state, catalog, profile } = (await tabContext(tabId)) ?? {};
  if (!found || !state?.view || !isSameAccount(state.view, before?.view)) return found;
  const compared = await unlessAnotherAdmin(
    tabId,
    comparedWithView(found, state.view, catalog, profile?.identity),
    state.view,
  );
  // A token that stands in for a silent endpoint may spell the same user's name another way.
  const standsIn = found.status === 'verified' && found.proof === 'token' && !!profile?.identity?.endpoint;
  const drawn = standsIn ? compared : await unlessDrawnForAnother(tabId, compared, state.view);
  const identity = await unlessUsedBefore(state.siteId, drawn, state.view, signIn);
  if (!isSameAccount((await getTab(tabId))?.view, state.view)) return found;
  if (JSON.stringify(identity) !== JSON.stringify(state.identity)) await setIdentity(tabId, identity);

  return identity;
}

const running = new Map<number, { last: Promise<Identity | undefined>; started: boolean }>();

/**
 * Proves who is signed in, compares that with the view and stores it. The proof begins after this call, so it holds for
 * replies that came before. Callers who wait at the same time share one.
 */
export function verifyIdentity(tabId: number): Promise<Identity | undefined> {
  const current = running.get(tabId);
  if (current && !current.started) return current.last;
  const run = { started: false, last: Promise.resolve<Identity | undefined>(undefined) };
  run.last = (current?.last ?? run.last)
    .then(() => {
      run.started = true;
      return verify(tabId);
    })
    .catch(() => undefined)
    .finally(() => running.get(tabId) === run && running.delete(tabId));
  running.set(tabId, run);
  return run.last;
}

export const isVerifying = (tabId: number): boolean => running.has(tabId);
