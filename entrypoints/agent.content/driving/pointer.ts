import { pause } from '@/shared/util/pause';
import { closestWhere, isWithin, shadowOf, type Root } from '../scan/dom';
import { dispatchAsUser } from '../user-input';
import { styleAsHovered } from './hover-styles';

/** A menu may still be sliding in, or a backdrop fading out. */
const UNCOVER_MS = 3000;
const LOOK_MS = 50;
const FOCUSABLE = 'button,a[href],input,select,textarea,summary,[tabindex],[contenteditable]';

/** The element that a pointer meets, and where. */
export interface Spot {
  element: Element;
  clientX: number;
  clientY: number;
}

function topmostAt(x: number, y: number): Element | null {
  let top = document.elementFromPoint(x, y);
  for (;;) {
    const inner = top && shadowOf(top)?.elementFromPoint(x, y);
    if (!inner || inner === top) return top;
    top = inner;
  }
}

function spotOn(target: Element): Spot | undefined {
  for (const { x, y, width, height } of target.getClientRects()) {
    const [clientX, clientY] = [x + width / 2, y + height / 2];
    const element = topmostAt(clientX, clientY);
    // A button's own text often lets the pointer through to the button.
    const whole = target.closest('button,a,[role=button],[role=link]') ?? target;
    if (element && isWithin(element, whole)) return { element, clientX, clientY };
    // Text that is slotted into a button is met as its host's.
    if (element && element === (whole.getRootNode() as ShadowRoot).host) return { element: whole, clientX, clientY };
  }
  return undefined;
}

/** Scrolls to an element. None where another lies on top, since a person could not click it either. */
export async function reach(target: Element): Promise<Spot | undefined> {
  const deadline = Date.now() + UNCOVER_MS;
  while (target.isConnected && Date.now() < deadline) {
    const inSight = spotOn(target);
    if (inSight) return inSight;
    target.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
    // Menus close on a scroll, whose event comes with the next frame.
    await pause(LOOK_MS);
  }
  return undefined;
}

function fire({ element, clientX, clientY }: Spot, type: string, more: PointerEventInit = {}): boolean {
  const travels = !/enter|leave/.test(type);
  const flow = { bubbles: travels, cancelable: travels, composed: travels, view: window };
  // Some widget kits take a pointer with no size or pressure for a screen reader's.
  const mouse = { pointerId: 1, pointerType: 'mouse', isPrimary: true, pressure: more.buttons ? 0.5 : 0 };
  const Kind = type.startsWith('mouse') ? MouseEvent : PointerEvent;
  return dispatchAsUser(element, new Kind(type, { ...flow, ...mouse, clientX, clientY, ...more }));
}

let under: Element | undefined;

export function hover(spot: Spot, roots: readonly Root[]): void {
  const { left, entered } = styleAsHovered(spot.element, roots);
  const from = under?.isConnected ? under : undefined;
  under = spot.element;
  for (const kind of from === under ? [] : ['pointer', 'mouse']) {
    if (from) fire({ ...spot, element: from }, `${kind}out`, { relatedTarget: under });
    for (const element of left) fire({ ...spot, element }, `${kind}leave`, { relatedTarget: under });
    fire(spot, `${kind}over`, { relatedTarget: from });
    for (const element of entered.toReversed()) fire({ ...spot, element }, `${kind}enter`, { relatedTarget: from });
  }
  for (const type of ['pointermove', 'mousemove']) fire(spot, type);
}

export async function click(spot: Spot, which: 'left' | 'right'): Promise<void> {
  const down = which === 'left' ? { button: 0, buttons: 1 } : { button: 2, buttons: 2 };
  const up = { ...down, buttons: 0 };
  // A page that cancels the pointer's press gets no mouse events for it.
  const hasMouse = fire(spot, 'pointerdown', down);
  if (hasMouse && fire(spot, 'mousedown', { ...down, detail: 1 }))
    (closestWhere(spot.element, (at) => at.matches(FOCUSABLE)) as HTMLElement | undefined)?.focus({
      preventScroll: true,
    });
  if (which === 'right') fire(spot, 'contextmenu', down);
  // The page draws what the press did before the release comes.
  await pause(0);
  const element = spot.element.isConnected ? spot.element : topmostAt(spot.clientX, spot.clientY);
  if (!element) return;
  fire({ ...spot, element }, 'pointerup', up);
  if (hasMouse) fire({ ...spot, element }, 'mouseup', { ...up, detail: 1 });
  if (which === 'left' && element === spot.element) fire(spot, 'click', { ...up, detail: 1 });
}
