import { redactUrl } from '@/shared/http/redact';
import type { TabReport } from '@/shared/messages/tab';
import { pathOf } from '@/shared/page/page-url';
import { invitesSignIn } from '@/shared/page/sign-in';
import type { PageRecord } from '@/shared/page/types';
import { InputError } from '@/shared/util/input-error';
import type { Loaded } from './load-page';
import type { Session } from './session';

/** An account is signed out, or is someone else. */
export class LostSignIn extends InputError {}

function accountName({ account: { isReference, label, source } }: Session): string {
  return `${isReference ? 'The reference' : `The account ${label}`}${source ? ` (${source})` : ''}`;
}

function signedOut(session: Session, why: string): LostSignIn {
  return new LostSignIn(session.secrets.redact(`${accountName(session)} is signed out: ${why.replace(/\.?$/, '.')}`));
}

/** Ends the audit where one load shows that the account is signed out, or is someone else. */
export function assertSignedIn(session: Session, { identity, page }: TabReport): void {
  if (session.account.isVisitor) return;
  const landed = session.driver.address();
  if (landed.startsWith('http') && new URL(landed).origin !== new URL(session.site.url).origin) {
    throw signedOut(session, `it was sent to ${new URL(landed).origin}, which is not the plan's url`);
  }
  if (identity?.status === 'signed-out') throw signedOut(session, identity.reason);
  if (identity?.status === 'mismatch') {
    throw new LostSignIn(`${accountName(session)} is not who the plan says. ${identity.reason}`);
  }
  if (page?.signIn && identity?.status !== 'verified') {
    throw signedOut(session, `${pathOf(redactUrl(page.url))} is a sign-in form`);
  }
}

/** Where nothing proves who is signed in, an app that shows no sign-in form can still give itself away. */
export function assertLooksSignedIn(
  session: Session,
  loads: readonly Loaded[],
  references: readonly PageRecord[],
): void {
  if (session.account.isVisitor || loads.some(({ report }) => report.identity?.status === 'verified')) return;
  const { statuses } = session.traffic;
  if (loads.every(({ status }) => status === 401)) throw signedOut(session, 'every page answers 401');
  if (statuses.length && statuses.every((status) => status === 401)) {
    throw signedOut(session, 'every request of its pages answers 401');
  }
  if (
    loads.every(({ report }) => invitesSignIn(report.page?.controls ?? [])) &&
    !references.some(({ controls }) => invitesSignIn(controls))
  ) {
    throw signedOut(session, 'every page offers to sign in');
  }
  const { state, signsInItself } = session.account;
  const stored = state?.origins?.some(
    (each) => each.localStorage.length || each.sessionStorage?.length || each.indexedDB,
  );
  const isLive = ({ expires }: Record<string, unknown>): boolean =>
    typeof expires !== 'number' || expires < 0 || expires * 1000 > Date.now();
  if (
    state &&
    !signsInItself &&
    !stored &&
    !state.cookies?.some(isLive) &&
    loads.every(({ status }) => status >= 400)
  ) {
    throw signedOut(session, 'its state holds no live cookie and no storage, and every page is refused');
  }
}
