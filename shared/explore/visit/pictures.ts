import type { ControlRef } from '@/shared/messages/inspect';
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

/** Loads a page again, and opens its menus until each control has been seen. Gives the pictures by the same ids. */
export async function photograph(
  session: Session,
  planned: AuditPage,
  wanted: ReadonlyMap<string, ControlRef>,
): Promise<Map<string, string>> {
  const pictures = new Map<string, string>();

  async function takeAll(): Promise<boolean> {
    for (const [id, control] of wanted) {
      const picture = pictures.get(id) ?? (await pictureOf(session, control));
      if (picture) pictures.set(id, picture);
    }
    return pictures.size === wanted.size;
  }

  if (!wanted.size) return pictures;
  await loadPage(session, planned.url);
  if (await takeAll()) return pictures;
  for await (const { reach } of openMenus(session, planned)) if (reach === 'clicked' && (await takeAll())) break;
  return pictures;
}
