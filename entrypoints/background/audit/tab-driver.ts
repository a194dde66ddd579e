import browser from 'webextension-polyfill';
import type { Driver, Found } from '@/shared/explore/visit/driver';
import { redactUrl } from '@/shared/http/redact';
import { InputError } from '@/shared/util/input-error';
import { pause } from '@/shared/util/pause';
import { askAgent } from '../agents';
import { framesOf } from '../frames';
import type { TabTraffic } from './tab-traffic';

const LOOK_MS = 30;
/** The agent itself waits for a covered element, and a click may keep the page busy. */
const ACT_MS = 10_000;

interface Driving {
  tabId: number;
  traffic: TabTraffic;
  timeoutMs: number;
  /** Waits while the audit is held up, and throws once it has ended. */
  goOn: () => Promise<void>;
  address: () => string;
}

/** Drives a tab through its page agents, which needs no `debugger` permission. */
export function driveTab({ tabId, traffic, timeoutMs, goOn, address }: Driving): Driver {
  const documentNow = async (): Promise<{ id: number; isLoading: boolean } | undefined> =>
    (await askAgent(tabId, 'page.document', undefined, 0)).answer;

  async function load(url: string): Promise<void> {
    const before = await documentNow();
    const deadline = Date.now() + timeoutMs;
    Object.assign(traffic.page, { status: undefined, error: undefined });
    await browser.tabs.update(tabId, { url });
    for (;;) {
      await pause(LOOK_MS);
      const [now, { status }] = [await documentNow(), await browser.tabs.get(tabId)];
      if (status === 'complete' || (now && now.id !== before?.id && !now.isLoading)) return;
      if (Date.now() > deadline) throw new InputError(`Cannot load ${redactUrl(url)}: it took too long.`);
    }
  }

  async function find(selector: string): Promise<Found> {
    await goOn();
    let matched = false;
    for (const frameId of await framesOf(tabId)) {
      const { answer } = await askAgent(tabId, 'page.find', { selector }, frameId);
      matched ||= Boolean(answer?.matched);
      const target = answer?.target;
      if (!target) continue;
      return {
        matched,
        target: {
          control: async () => (await askAgent(tabId, 'page.controlOf', { target }, frameId)).answer,
          // A click that leaves the page may get no answer.
          act: async (step) => (await askAgent(tabId, 'page.act', { step, target }, frameId, ACT_MS)).answer !== false,
        },
      };
    }
    return { matched };
  }

  return {
    address,
    find,
    async navigate(url) {
      await goOn();
      // Going to an address that differs only in its fragment would not load the page afresh.
      if (url.includes('#')) await load('about:blank');
      await load(url);
      const { status = 0, error } = traffic.page;
      const why =
        error === 'net::ERR_BLOCKED_BY_CLIENT' ? 'it is a download, or leads to an address that is left alone' : error;
      // An error status with no body is shown as the browser's own error page.
      if (why && status < 400) throw new InputError(`Cannot load ${redactUrl(url)}: ${why}`);
      return status;
    },
    async press(key) {
      await goOn();
      await askAgent(tabId, 'page.act', { step: { press: key } }, 0);
    },
    scroll: async (to) => (await askAgent(tabId, 'page.scroll', { to }, 0)).answer === true,
    // The tab is sandboxed for as long as it lives, so it opens no box and no window.
    withDialogs: (work) => work(),
    // The browser lets an extension capture a tab only after a click on its icon there.
    screenshot: () => Promise.resolve(undefined),
    // Only the user approves an origin, in the browser's own prompt.
    approveSeenOrigins: () => Promise.resolve(false),
  };
}
