import browser from 'webextension-polyfill';
import type { AuditAccount, AuditSite } from '@/shared/explore/visit/plan';
import type { Session } from '@/shared/explore/visit/session';
import type { DataOf, MessageType, Send } from '@/shared/messages/map';
import type { TabProgress, TabReport } from '@/shared/messages/tab';
import { personaLabel } from '@/shared/decision/persona';
import { ownerOf, ownerOfRole, REFERENCE } from '@/shared/record/merge';
import { pause } from '@/shared/util/pause';
import { askAgent } from '../agents';
import { incognitoWindows } from '../asking/close-incognito';
import { currentRedactor } from '../record/secrets';
import { sendAsPanel } from '../senders';
import type { Pace } from './pace';
import { driveTab } from './tab-driver';
import type { TabTraffic } from './tab-traffic';
import { SHARED_SIGN_IN } from './window';

/** A page that comes back into sight draws what it had put off. */
const REDRAW_MS = 500;

/** The browser's own error page has no agent, so nothing would ever say that it has come to rest. */
const ERROR_PAGE: TabProgress = { isOn: false, settled: false, hasContent: true, shape: '' };

export const secrets: Session['secrets'] = { redact: (value) => currentRedactor()(value) };

export interface Surroundings {
  site: AuditSite;
  pace: Pace;
  onCovered: (isCovered: boolean) => void;
}

export function createTabSession(
  { site, pace, onCovered }: Surroundings,
  account: AuditAccount,
  tabId: number,
  traffic: TabTraffic,
): Session {
  const openedAt = Date.now();
  const owner = account.isReference ? REFERENCE : ownerOfRole(personaLabel(account.persona));
  const siteIds = new Set<string>();
  let address = '';
  let wasCovered = false;

  /** A covered window draws nothing, so a menu that fails to open there would pass for one that is withheld. */
  async function isHeld(): Promise<boolean> {
    const tab = await browser.tabs.get(tabId).catch(() => undefined);
    const windows = await incognitoWindows();
    if (!tab) pace.end('Its window was closed.');
    else if (windows.length > 1) pace.end(`Another incognito window was opened. ${SHARED_SIGN_IN}`);
    address = tab?.url ?? traffic.page.url ?? '';
    const isCovered = (await askAgent(tabId, 'page.document', undefined, 0)).answer?.isHidden ?? false;
    if (isCovered === wasCovered) return isCovered;
    onCovered((wasCovered = isCovered));
    await pause(REDRAW_MS);
    return true;
  }

  const goOn = (): Promise<void> => pace.goOn(isHeld);

  /** The walk takes each account to have a browser of its own. Here all share one record with the user. */
  async function send(type: MessageType, data: DataOf<MessageType>): Promise<unknown> {
    // The reference is in the record already, and only the user marks a site as a test environment.
    if (type === 'reference.import' || type === 'site.update') return undefined;
    if (type === 'record.export') {
      const { siteId, since = openedAt } = data as DataOf<'record.export'>;
      return (await sendAsPanel(type, { siteId, since })).filter((entry) => ownerOf(entry) === owner);
    }
    await goOn();
    if (type === 'tab.progress' && traffic.page.error) return ERROR_PAGE;
    return sendAsPanel(type as 'tab.report', data as DataOf<'tab.report'>);
  }

  async function report(): Promise<TabReport> {
    await goOn();
    const now = await sendAsPanel('tab.report', { tabId, pageOnly: true });
    if (now.site) siteIds.add(now.site.id);
    return now;
  }

  const driver = driveTab({ tabId, traffic, goOn, timeoutMs: site.timeoutMs, address: () => address });
  return { site, account, tabId, traffic, driver, secrets, siteIds, report, extension: { send: send as Send } };
}
