import type { Agent, LiveControl } from '../agent-types';

/** Apps act on any of these. The user is told once, on the one that ends the gesture. */
const POINTER_EVENTS = [
  'pointerdown',
  'mousedown',
  'pointerup',
  'mouseup',
  'touchend',
  'click',
  'auxclick',
  'dblclick',
  'dragstart',
];
const KEY_EVENTS = ['keydown', 'keypress', 'keyup'];
const EDIT_EVENTS = ['beforeinput', 'paste', 'cut', 'drop'];
/** Roles whose value the arrow keys change. */
const STEPPED = ['combobox', 'listbox', 'radio', 'slider', 'spinbutton'];

function isActivatingKey({ key, ctrlKey, metaKey }: KeyboardEvent, { traits }: LiveControl): boolean {
  if (key === 'Enter' || key === ' ') return true;
  if (ctrlKey || metaKey) return false;
  return STEPPED.includes(traits.role) && (key.length === 1 || /^(?:Arrow|Page|Home$|End$)/.test(key));
}

/** Stops every way of activating a control that `isBarred`, before the page hears of it. */
export function stopActivations(
  agent: Agent,
  isOn: () => boolean,
  isBarred: (control: LiveControl) => boolean,
  explain: (control: LiveControl) => void,
): void {
  let pressedOutside = false;

  function onEvent(event: Event): void {
    if (!isOn() || agent.isOurs(event)) return;
    const control = agent.controlAt(event);
    const barred = control && isBarred(control) ? control : undefined;
    if (event.type === 'pointerdown') pressedOutside = !barred;
    if (!barred) return;
    if (event instanceof KeyboardEvent && !isActivatingKey(event, barred)) return;
    // The context menu and the browser's own commands stay usable.
    if (event instanceof MouseEvent && event.button === 2) return;
    event.stopImmediatePropagation();
    // A cancelled pointerdown would also keep the mouse events from being fired, and so from being seen here.
    if (event.type !== 'pointerdown') event.preventDefault();
    const endsPress = event.type === 'pointerup' && pressedOutside;
    if (endsPress || ['click', 'auxclick', 'touchend', 'keydown', ...EDIT_EVENTS].includes(event.type)) explain(barred);
  }

  for (const type of [...POINTER_EVENTS, ...KEY_EVENTS, ...EDIT_EVENTS]) {
    window.addEventListener(type, onEvent, { capture: true, passive: false, signal: agent.signal });
  }
}
