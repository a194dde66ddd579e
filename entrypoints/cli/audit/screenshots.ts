import type { Page } from 'playwright-core';
import type { Vantage } from '@/shared/explore/visit/driver';
import type { Area } from '@/shared/messages/inspect';

const VIEW = { width: 640, height: 320 };

/** A password that "Show" has revealed is a text field, and is known by its name. */
const SECRET_FIELDS = [
  'input[type=password]',
  ...['name', 'id', 'autocomplete'].flatMap((attribute) =>
    ['passw', 'secret', 'token'].map((word) => `input[${attribute}*=${word} i]`),
  ),
].join();

/** As a data URL, with every password field covered. */
export async function screenshot(
  page: Page,
  clip: Area | undefined,
  type: 'png' | 'jpeg',
): Promise<string | undefined> {
  const mask = page.frames().map((frame) => frame.locator(SECRET_FIELDS).filter({ visible: true }));
  const image = await page.screenshot({ clip, type, mask, maskColor: '#5f6368' }).catch(() => undefined);
  return image && `data:image/${type};base64,${image.toString('base64')}`;
}

export async function viewOf(page: Page, vantage?: Vantage): Promise<{ picture: string; scrollY: number } | undefined> {
  const window = await page.evaluate(
    (top) => {
      if (top !== undefined) scroll({ top, behavior: 'instant' });
      return { width: innerWidth, height: innerHeight, scrollY };
    },
    vantage ? vantage.scrollY : 0,
  );
  const start = (from: number, size: number, side: 'width' | 'height'): number =>
    Math.round(Math.max(0, Math.min(from + (size - VIEW[side]) / 2, window[side] - VIEW[side])));
  const { around } = vantage ?? {};
  const clip = around && {
    x: start(around.x, around.width, 'width'),
    y: start(around.y, around.height, 'height'),
    ...VIEW,
  };
  const picture = await screenshot(page, clip, 'jpeg');
  return picture === undefined ? undefined : { picture, scrollY: window.scrollY };
}
