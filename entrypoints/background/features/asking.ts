import { asPortable } from '@/shared/probe/replay';
import { sendAsSignedIn } from '../asking/send-as-signed-in';
import browser from 'webextension-polyfill';
import type { AskingStatus } from '@/shared/messages/asking';
import { accountFor, accountsOf, forgetAccount, pruneAccounts, saveAccount, summaryOf } from '../asking/accounts';
import { cancelCheck, checkOf, forgetCheck, runCheck } from '../asking/check';
import { foldersOf, loadDirectory, personaOfUser, searchUsers } from '../asking/directory';
import { recordCheckReply } from '../asking/evidence';
import { impersonationIn } from '../asking/impersonation-state';
import {
  closeRoleWindow,
  isIncognitoAllowed,
  openRoleWindow,
  relayRoleWindow,
  roleWindowOn,
} from '../asking/role-window';
import { sweepCallRules } from '../asking/rules';
import { findScope } from '../asking/scope-paths';
import { credentialsOf, openTab } from '../asking/tab-access';
import { beginTest, endTest, forgetTrial, keepHeldWrite, sendHeldWrite, trialStateOf } from '../asking/trial';
import { originsOfTab } from '../observing/credentials';
import { onHeldWrite } from '../observing/trial';
import { onExchange } from '../record/file-traffic';
import { onReport } from '../report';
import { onAgent, onPanel } from '../senders';
import { onSiteChange } from '../sites';
import { getTab, onViewChange, samePersona, tabContext } from '../tabs';

async function statusOf(tabId: number): Promise<AskingStatus> {
  const { siteId = '', view } = (await getTab(tabId)) ?? {};
  const account = view && (await accountFor(siteId, view.persona));
  const roleWindow = await roleWindowOn(siteId);
  return {
    accounts: (await accountsOf(siteId)).map(summaryOf),
    account: account && summaryOf(account),
    incognitoAllowed: await isIncognitoAllowed(),
    roleWindow,
    impersonating: await impersonationIn(tabId),
    check: await checkOf(tabId),
    trial: await trialStateOf(tabId),
  };
}

async function unapprovedOrigins(tabId: number): Promise<string[]> {
  const site = (await tabContext(tabId))?.site;
  const isNew = (origin: string): boolean =>
    /^https?:/.test(origin) && origin !== site?.origin && !site?.apiOrigins.includes(origin);
  return (await originsOfTab(tabId)).filter(isNew);
}

export function serveAsking(): void {
  onPanel('asking.status', ({ tabId }) => statusOf(tabId));
  onPanel('asking.seenOrigins', ({ tabId }) => unapprovedOrigins(tabId));
  onPanel('account.save', ({ tabId }) => saveAccount(tabId));
  onPanel('account.forget', ({ id }) => forgetAccount(id));
  onPanel('check.run', ({ tabId }) => runCheck(tabId));
  onPanel('check.cancel', ({ tabId }) => cancelCheck(tabId));
  onPanel('directory.load', async ({ tabId }) => loadDirectory(await openTab(tabId)));
  onPanel('directory.folders', async ({ tabId }) => foldersOf(await openTab(tabId)));
  onPanel('directory.findUsers', async ({ tabId, query }) => searchUsers(await openTab(tabId), query));
  onPanel('directory.personaOf', async ({ tabId, user }) => personaOfUser(await openTab(tabId), user));
  onPanel('roleWindow.open', ({ tabId, persona }) => openRoleWindow(tabId, persona));
  onPanel('roleWindow.close', closeRoleWindow);
  onPanel('trial.start', ({ tabId, key }) => beginTest(tabId, key));
  onPanel('trial.send', ({ tabId, id }) => sendHeldWrite(tabId, id));
  onPanel('write.prepare', async ({ tabId, request }) =>
    asPortable(request, await credentialsOf(await openTab(tabId))),
  );
  onPanel('write.send', sendAsSignedIn);
  onPanel('trial.end', ({ tabId }) => endTest(tabId));
  onAgent('agent.endTrial', (_, { tabId }) => endTest(tabId));
  onAgent('agent.findScope', ({ id }, from) => findScope(id, from));

  onExchange(recordCheckReply);
  onHeldWrite(keepHeldWrite);
  onSiteChange(pruneAccounts);
  onReport(({ tabId }) => relayRoleWindow(tabId));
  onViewChange(async (tabId, view, { view: previous }) => {
    if (view?.mode !== previous?.mode || !samePersona(view, previous))
      await Promise.all([forgetCheck(tabId), forgetTrial(tabId)]);
  });
  browser.tabs.onRemoved.addListener((tabId) => void relayRoleWindow(tabId));
  void sweepCallRules();
}
