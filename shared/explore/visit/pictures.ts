import type { ControlRef } from '@/shared/messages/inspect';
import type { Vantage } from './driver';
import { loadPage } from './load-page';
import type { AuditPage } from './plan';
import { openMenus } from './open-menus';
import type { Session } from './session';

/** A picture of a control that is on the page now, as a data URL. */
export async function pictureOf(
  { extension, tabId, driver }: Session,
  control: ControlRef,
): Promise<string | undefined> {
  const framed = await extension.send('inspect.frame', { tabId, control });
  if (!framed) return undefined;
  const picture = await driver.screenshot(framed.area);
  await extension.send('inspect.frame', { tabId });
  return picture;
}

/** What to take of one finding, as one account. */
export interface Shot {
  /** None where the account lacks it. */
  control?: ControlRef;
  /** A close picture of the control, and a wider view of the page around it. */
  wants: { close: boolean; view: boolean };
  /** Where the other account's view was taken. It is used where there is no control. */
  like?: Taken['place'];
}

export interface Taken {
  close?: string;
  view?: string;
  /** `step` is how many of the page's `open` steps came before. */
  place?: Vantage & { step: number };
}

async function take({ extension, tabId, driver }: Session, shot: Shot, step: number): Promise<Taken | undefined> {
  const { control, wants, like } = shot;
  if (!control) return step === (like?.step ?? 0) ? { view: (await driver.view?.(like))?.picture } : undefined;
  const framed = await extension.send('inspect.frame', { tabId, control });
  if (!framed) return undefined;
  const close = wants.close ? await driver.screenshot(framed.area) : undefined;
  const view = wants.view ? await driver.view?.({ around: framed.area }) : undefined;
  await extension.send('inspect.frame', { tabId });
  return { close, view: view?.picture, place: view && { around: framed.area, scrollY: view.scrollY, step } };
}

/** Loads a page again, and opens its menus until each shot has been taken. Gives the pictures by the same ids. */
export async function photograph(
  session: Session,
  planned: AuditPage,
  shots: ReadonlyMap<string, Shot>,
): Promise<Map<string, Taken>> {
  const taken = new Map<string, Taken>();
  let step = 0;

  async function takeAll(): Promise<boolean> {
    for (const [id, shot] of shots) {
      const pictures = taken.get(id) ?? (await take(session, shot, step));
      if (pictures) taken.set(id, pictures);
    }
    step++;
    return taken.size === shots.size;
  }

  await loadPage(session, planned.url);
  if (await takeAll()) return taken;
  const steps = openMenus(session, planned);
  while (!(await steps.next()).done) if (await takeAll()) break;
  return taken;
}
