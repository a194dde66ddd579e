import { randomUUID } from 'node:crypto';
import type { Dialog, ElementHandle, Locator, Page } from 'playwright-core';
import type { Driver, StepOnElement } from '@/shared/explore/visit/driver';
import { redactUrl } from '@/shared/http/redact';
import type { InspectedControl } from '@/shared/messages/inspect';
import { clickTarget } from '@/shared/page/click-target';
import { firstLine, InputError } from '@/shared/util/input-error';
import type { Bridge } from '../browser/bridge';
import { screenshot, viewOf } from './screenshots';

const CLICK_MS = 5000;
const HASTY_CLICK_MS = 1200;
const MOST_MATCHES_TRIED = 20;

async function locate(page: Page, selector: string): Promise<{ matched: boolean; target?: Locator }> {
  let matched = false;
  for (const frame of page.frames()) {
    const matches = frame.locator(selector);
    const visible = matches.filter({ visible: true });
    const count = await visible.count().catch((error: unknown) => {
      if (!/selector|engine/i.test(firstLine(error))) return 0;
      throw new InputError(`The selector ${selector} is not valid: ${firstLine(error)}`);
    });
    matched ||= count > 0 || (await matches.count().catch(() => 0)) > 0;
    for (let at = 0; at < Math.min(count, MOST_MATCHES_TRIED); at++) {
      const target = visible.nth(at);
      if (await target.isEnabled({ timeout: CLICK_MS }).catch(() => false)) return { matched, target };
    }
  }
  return { matched };
}

/** A real click, which is never forced through whatever lies on top. */
async function click(found: Locator, timeout: number): Promise<boolean> {
  let target: Locator | ElementHandle = found;
  try {
    const options = { timeout: CLICK_MS };
    if (await found.locator('xpath=self::input').count())
      target = await found.evaluateHandle(clickTarget, undefined, options);
    // Only the trial may time out and be repeated, so that no click is ever made twice.
    await target.click({ trial: true, timeout });
  } catch {
    return false;
  }
  await target.click({ noWaitAfter: true });
  return true;
}

async function act(step: StepOnElement, target: Locator, isHasty = false): Promise<boolean> {
  if (typeof step === 'string') return click(target, isHasty ? HASTY_CLICK_MS : CLICK_MS);
  const timeout = CLICK_MS;
  // The pointer goes to the element's place whatever lies there, since a row's text may be drawn only for screen readers.
  const atItsPlace = { timeout, force: true };
  const acting =
    'fill' in step
      ? target.fill(step.with, { timeout })
      : 'hover' in step
        ? target.hover(atItsPlace)
        : target.click({ button: 'right', ...atItsPlace });
  return acting.then(
    () => true,
    () => false,
  );
}

async function navigate(page: Page, url: string): Promise<number> {
  let status = 0;
  const noteStatus = (response: { status(): number; request(): { isNavigationRequest(): boolean } }): void => {
    if (response.request().isNavigationRequest()) status = response.status();
  };
  page.on('response', noteStatus);
  try {
    // Going to an address that differs only in its fragment would not load the page afresh.
    if (url.includes('#')) await page.goto('about:blank');
    return (await page.goto(url, { waitUntil: 'domcontentloaded' }))?.status() ?? status;
  } catch (error) {
    // An error status with no body is shown as the browser's own error page, and an app may redirect while it loads.
    if (status >= 400 || /interrupted by another navigation/.test(firstLine(error))) return status;
    throw new InputError(`Cannot load ${redactUrl(url)}: ${firstLine(error).replace(/ at http\S+$/, '')}`);
  } finally {
    page.off('response', noteStatus);
  }
}

async function withDialogs<T>(page: Page, work: () => Promise<T>): Promise<T> {
  const accept = (dialog: Dialog): void => void dialog.accept(dialog.defaultValue()).catch(() => undefined);
  const popups: Page[] = [];
  const keep = (popup: Page): void => void popups.push(popup);
  page.on('dialog', accept).on('popup', keep);
  try {
    return await work();
  } finally {
    page.off('dialog', accept).off('popup', keep);
    await Promise.all(popups.map((popup) => popup.close()));
  }
}

/** Runs in the page. */
async function goBackInDocument(): Promise<boolean> {
  const { navigation } = window;
  const previous = navigation.entries()[(navigation.currentEntry?.index ?? 0) - 1];
  if (previous?.sameDocument) await navigation.back().committed;
  return previous?.sameDocument ?? false;
}

export function driveWithPlaywright(page: Page, { send }: Bridge, tabId: number): Omit<Driver, 'approveSeenOrigins'> {
  async function controlOf(target: Locator): Promise<InspectedControl | undefined> {
    const event = randomUUID();
    await send('inspect.expect', { tabId, event });
    const answer = await target.evaluateAll(([element], event) => {
      let detail: string | undefined;
      element?.addEventListener(`${event}:answer`, (reply) => (detail = (reply as CustomEvent<string>).detail));
      element?.dispatchEvent(new Event(event, { composed: true }));
      return detail;
    }, event);
    return answer === undefined ? undefined : (JSON.parse(answer) as InspectedControl);
  }

  return {
    navigate: (url) => navigate(page, url),
    address: () => page.url(),
    back: () => page.evaluate(goBackInDocument).catch(() => false),
    withDialogs: (work) => withDialogs(page, work),
    async find(selector) {
      const { matched, target } = await locate(page, selector);
      return {
        matched,
        target: target && { control: () => controlOf(target), act: (step, isHasty) => act(step, target, isHasty) },
      };
    },
    press: (key) =>
      page.keyboard.press(key).catch((error: unknown) => {
        throw new InputError(`The key ${key} cannot be pressed: ${firstLine(error)}`);
      }),
    moveAway: () => page.mouse.move(0, 0),
    scroll: (to) =>
      page
        .evaluate((toEnd) => {
          const before = scrollY;
          scroll({ top: toEnd ? document.documentElement.scrollHeight : 0, behavior: 'instant' });
          return scrollY !== before;
        }, to === 'end')
        .catch(() => false),
    screenshot: (area) => screenshot(page, area, 'png'),
    view: (vantage) => viewOf(page, vantage),
  };
}
