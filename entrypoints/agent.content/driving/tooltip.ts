import { pause } from '@/shared/util/pause';
import { select, tidy, type Root } from '../scan/dom';
import { isRendered } from '../scan/state-of';
import { hover } from './pointer';

const TOOLTIPS = '[role=tooltip],[class*=tooltip i],[data-tippy-root]';
/** Of the common kits, Radix waits longest before it draws one: 700 ms. */
const DRAWN_MS = 900;
const LOOK_MS = 50;
const LONGEST = 80;

const shownIn = (roots: readonly Root[]): Set<string> =>
  new Set(
    roots
      .flatMap((root) => select(root, TOOLTIPS))
      .filter(isRendered)
      .map((tooltip) => tidy((tooltip.querySelector('[role=tooltip]') ?? tooltip).textContent)),
  );

function pointAt(element: Element, roots: readonly Root[]): void {
  const { x, y, width, height } = element.getBoundingClientRect();
  hover({ element, clientX: x + width / 2, clientY: y + height / 2 }, roots);
}

/** Hovers over a control, and gives the text of the tooltip that the page then draws. */
export async function drawnTooltip(control: Element, roots: readonly Root[]): Promise<string | undefined> {
  const before = shownIn(roots);
  // A kit may listen on the icon inside a button.
  pointAt(control.querySelector('svg,i,img') ?? control, roots);
  let text: string | undefined;
  for (const end = Date.now() + DRAWN_MS; !text && Date.now() < end;) {
    await pause(LOOK_MS);
    text = [...shownIn(roots)].find((each) => each && each.length <= LONGEST && !before.has(each));
  }
  pointAt(document.documentElement, roots);
  return text;
}
