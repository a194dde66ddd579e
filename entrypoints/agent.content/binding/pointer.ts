import { sendMessage } from '@/entrypoints/common/messaging';
import type { Agent, LiveControl } from '../agent-types';
import { isWithin, parentOf, targetOf } from '../scan/dom';
import { describe } from './describe';

const PRESSES = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'auxclick', 'dblclick', 'touchend'];
/** Anything larger is a canvas or a panel that takes the focus, and the user means something in it. */
const LARGEST_CONTROL = 60_000;

function holds(element: Element, { clientX: x, clientY: y }: MouseEvent): boolean {
  const box = element.getBoundingClientRect();
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

/** Lets the user pick any element, by mouse or by keyboard, while the page hears nothing of it. */
export function watchPointer(agent: Agent): void {
  let pointed: Element | undefined;
  let widened = false;
  // The press that picks goes on to release and click, which must not reach the page either.
  let swallowing = false;
  const isOn = (): boolean => agent.config()?.pointing === true;

  function meant(target: Element): Element {
    const element = agent.controlAt(target)?.element ?? target;
    const { width, height } = element.getBoundingClientRect();
    return width * height > LARGEST_CONTROL ? target : element;
  }

  function under(event: MouseEvent): Element | undefined {
    const target = targetOf(event);
    if (!target || agent.controlAt(target)) return target && meant(target);
    // A control that is disabled by `pointer-events: none` lets the pointer through to what is behind it.
    const isUnder = ({ element, state }: LiveControl): boolean =>
      state === 'disabled' && isWithin(element, target) && holds(element, event);
    return [...agent.controls()].find(isUnder)?.element ?? target;
  }

  function show(element: Element | undefined): void {
    agent.highlight((pointed = element));
  }

  function finish(element?: Element): void {
    void sendMessage('binding.pointed', { picked: element && describe(agent.describe(element)) });
  }

  function swallow(event: Event): void {
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  function onPress(event: Event): void {
    if (!event.isTrusted || agent.isOurs(event)) return;
    if (event.type === 'pointerdown') {
      // Shift lets a click through, to open the menu that holds the control.
      swallowing = isOn() && !(event as PointerEvent).shiftKey;
      if (swallowing) finish(widened ? pointed : under(event as PointerEvent));
    }
    if (swallowing) swallow(event);
  }

  function onKey(event: KeyboardEvent): void {
    swallowing = false;
    if (!isOn() || !event.isTrusted || agent.isOurs(event)) return;
    const focused = targetOf(event);
    if (event.key === 'Escape') finish();
    else if (event.key === 'Enter' && !event.shiftKey) finish(pointed ?? (focused && meant(focused)));
    else if (event.key === 'ArrowUp' && pointed) {
      widened = true;
      show(parentOf(pointed) ?? pointed);
    } else return;
    swallow(event);
  }

  function follow(event: Event): void {
    if (!isOn() || agent.isOurs(event)) return;
    const target = event instanceof MouseEvent ? under(event) : targetOf(event);
    widened &&= pointed !== undefined && isWithin(target ?? null, pointed);
    if (!widened) show(target);
  }

  const options = { capture: true, signal: agent.signal };
  for (const type of PRESSES) addEventListener(type, onPress, options);
  for (const type of ['pointerover', 'focusin']) addEventListener(type, follow, options);
  addEventListener('keydown', onKey, options);
  agent.onConfig(() => {
    const text = 'Click the control to bind. Shift-click opens a menu first, and ↑ widens the choice.';
    const note = isOn() && window === top ? { text, action: { label: 'Cancel', run: () => finish() } } : undefined;
    agent.setBannerNote('pointing', note);
    if (isOn() || !pointed) return;
    widened = false;
    show(undefined);
  });
}
