import { select, shadowOf, type Root } from '../scan/dom';
import { dispatchAsUser } from '../user-input';

const TRAVELS = { bubbles: true, cancelable: true, composed: true };
/** Older widgets read only these numbers. A letter's is that of its capital. */
const KEY_CODES: Record<string, number> = { Escape: 27, Enter: 13, Tab: 9 };

function focused(): Element {
  let element = document.activeElement ?? document.documentElement;
  for (let inner; (inner = shadowOf(element)?.activeElement);) element = inner;
  return element;
}

/** The browser closes its own popovers and dialogs only on a real Escape. */
function closeTopmost(roots: readonly Root[]): void {
  const last = (selector: string): Element | undefined => roots.flatMap((root) => select(root, selector)).at(-1);
  const [popover, dialog] = [last(':popover-open:not([popover=manual])'), last('dialog:modal')];
  if (popover instanceof HTMLElement) popover.hidePopover();
  else if (dialog instanceof HTMLDialogElement && dialog.dispatchEvent(new Event('cancel', { cancelable: true })))
    dialog.close();
}

/** Takes keys as a plan writes them, such as `ControlOrMeta+K`. */
export function press(keys: string, roots: readonly Root[]): void {
  const held = keys.replace('ControlOrMeta', navigator.platform.startsWith('Mac') ? 'Meta' : 'Control').split('+');
  const name = held.pop() ?? '';
  const isLetter = /^[a-z]$/i.test(name);
  const init = {
    ...TRAVELS,
    key: isLetter && !held.includes('Shift') ? name.toLowerCase() : name,
    code: isLetter ? `Key${name.toUpperCase()}` : name,
    keyCode: isLetter ? name.toUpperCase().charCodeAt(0) : KEY_CODES[name],
    ctrlKey: held.includes('Control'),
    metaKey: held.includes('Meta'),
    altKey: held.includes('Alt'),
    shiftKey: held.includes('Shift'),
  };
  if (dispatchAsUser(focused(), new KeyboardEvent('keydown', init)) && name === 'Escape') closeTopmost(roots);
  dispatchAsUser(focused(), new KeyboardEvent('keyup', init));
}

export function fill(field: Element, text: string): boolean {
  const isNative = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
  if (!(field instanceof HTMLElement) || (isNative ? field.readOnly : !field.isContentEditable)) return false;
  field.focus();
  if (!isNative) return document.execCommand('selectAll') && document.execCommand('insertText', false, text);
  field.value = text;
  dispatchAsUser(field, new InputEvent('input', { ...TRAVELS, inputType: 'insertText', data: text }));
  return true;
}
