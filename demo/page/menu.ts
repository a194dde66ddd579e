import type { Command } from './controls';
import { h, icon, type Child } from './dom';
import { stateOf } from './settings';

function moveFocus(menu: HTMLElement, step: number): void {
  const items = [...menu.querySelectorAll<HTMLElement>('[role="menuitem"]')];
  items.at((items.indexOf(document.activeElement as HTMLElement) + step) % items.length)?.focus();
}

/** The menu is made when it opens and put at the end of the body, far from its row, as component kits do. */
function openMenu(trigger: HTMLElement, commands: Command[]): void {
  const close = (): void => {
    menu.remove();
    trigger.setAttribute('aria-expanded', 'false');
  };
  const item = (command: Command): Child => {
    const state = stateOf(command);
    const onclick = (): void => {
      if (state !== 'enabled') return;
      close();
      command.run();
    };
    const attributes = { role: 'menuitem', 'aria-disabled': state === 'disabled' && 'true', onclick };
    return state !== 'hidden' && h('button', attributes, command.label);
  };
  const onkeydown = (event: Event): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[(event as KeyboardEvent).key];
    if (!step) return;
    event.preventDefault();
    moveFocus(menu, step);
  };
  const ontoggle = (event: Event): unknown => (event as ToggleEvent).newState === 'closed' && close();
  const menu = h('div', { role: 'menu', popover: 'auto', onkeydown, ontoggle }, commands.map(item));
  document.body.appendChild(menu).showPopover();
  const { right, bottom } = trigger.getBoundingClientRect();
  menu.style.left = `${Math.max(0, right - menu.offsetWidth)}px`;
  menu.style.top = `${Math.min(bottom, innerHeight - menu.offsetHeight)}px`;
  trigger.setAttribute('aria-expanded', 'true');
  moveFocus(menu, 1);
}

export function menuButton(label: string, commands: Command[], face: Child = icon('more')): HTMLElement {
  const attributes = { 'aria-label': label, 'aria-haspopup': 'menu', 'aria-expanded': 'false' };
  const look = typeof face === 'string' ? 'primary' : 'icon';
  const trigger = h('button', { ...attributes, class: look, onclick: () => openMenu(trigger, commands) }, face);
  return trigger;
}
