import { accountOf } from '@/shared/account/account';
import type { Identity } from '@/shared/account/identity';
import { narrowedTo, type View } from '@/shared/account/view';
import { routePath } from '@/shared/page/address';
import type { Sight } from '@/shared/page/sight';
import type { PageEntry } from '@/shared/record/entries';
import { entriesOfPage } from '@/shared/record/page-entries';
import { sightsOf } from '../frames';
import { verifyIdentity } from '../observing/identity';
import { getTab, isSameAccount, tabContext, viewedUser, type TabContext } from '../tabs';
import { fileInTurn } from './filing';
import { signInCookies } from './secrets';
import { addEntries } from './site-records';
import { accountOfTab } from './tab-account';

/** By tab: the page whose account was last proved, and the frames' revisions and the account that were last filed. */
const proved = new Map<number, string>();
const lastFiled = new Map<number, Set<string>>();

export function forgetFiled(tabId: number): void {
  proved.delete(tabId);
  lastFiled.delete(tabId);
}

/** Whose page the tab shows. A narrowed page is drawn with the admin's account, and stands in for the role's. */
export async function seenBy(context: TabContext, view: View): Promise<Pick<PageEntry, 'account' | 'viewer'>> {
  const account = await accountOfTab(context, view);
  const roles = narrowedTo(view);
  const viewer = viewedUser(view, context.state.identity);
  if (roles) return { account: { ...account, roles, reference: false, narrowed: true }, viewer };
  return { account, viewer: account.reference ? undefined : viewer };
}

async function file(tabId: number, view: View, frames: Sight[], at: number): Promise<void> {
  const [top] = frames as [Sight];
  // The account can change with the document, with the address, and with a sign-in form.
  const place = JSON.stringify([
    top.revision?.split('.')[0],
    routePath(top.url),
    top.signIn,
    view.mode,
    view.persona.assignments,
  ]);
  if (top.settled && proved.get(tabId) !== place && (await verifyIdentity(tabId))) proved.set(tabId, place);
  const context = await tabContext(tabId);
  if (!context || !isSameAccount(context.state.view, view)) return;
  const { identity } = context.state;
  // A page of another account, or of none, must not count once the right account signs in.
  if (top.signIn || (identity && 'reason' in identity) || (!identity && view.mode === 'signed-in')) return;
  const seen = await seenBy(context, view);
  const filing = frames.map(({ revision }) => JSON.stringify([revision, seen]));
  // Losing a frame is nothing new to file: when the user leaves a page, its frames go first.
  if (top.revision && filing.every((frame) => lastFiled.get(tabId)?.has(frame))) return;
  lastFiled.set(tabId, new Set(filing));
  await addEntries(context.site.id, entriesOfPage(frames, { ...seen, at }));
}

/** Files what the tab shows, once it is known whose page it is. */
export async function filePage(tabId: number): Promise<void> {
  const view = (await getTab(tabId))?.view;
  const frames = sightsOf(tabId);
  // Until its reload, a page is still drawn as it was before narrowing began, changed or ended.
  if (!view || !frames.length || frames.find(({ narrowedTo: to }) => to)?.narrowedTo !== narrowedTo(view)) return;
  // A click can leave the page before it settles, and its evidence needs the control that was clicked.
  const wasClicked = (): boolean => frames.some(({ controls }) => controls.some(({ activated }) => activated));
  const at = Date.now();
  if (frames.every(({ settled }) => settled) || wasClicked())
    void fileInTurn(tabId, () => file(tabId, view, frames, at));
}

/** Keeps the admin's page, also where no view is on, so that the role's has something to be compared with. */
export async function keepAsReference(context: TabContext, identity: Identity | undefined): Promise<void> {
  const { state, site } = context;
  const frames = sightsOf(state.tabId);
  const isAdmins = state.view?.mode !== 'signed-in' && !state.view?.narrowed;
  if (!isAdmins || !frames.length || frames.some(({ settled, signIn }) => !settled || signIn)) return;
  await signInCookies(state.tabId, site);
  const account = accountOf({ mode: 'reference', persona: { assignments: [] } }, identity);
  await addEntries(site.id, entriesOfPage(frames, { account, at: Date.now() }));
}
