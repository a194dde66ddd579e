import { h, icon, type Child, type IconName } from './dom';
import { navigate } from './router';
import { isSecondSkin, stateOf, type Access } from './settings';

export interface Command extends Access {
  label: string;
  run: () => unknown;
  /** Show this in place of the label. */
  icon?: IconName;
  primary?: boolean;
}

/** The second skin's button, made as component kits without native elements make it. */
function ariaButton({ label, run, icon: name, primary }: Command, disabled: boolean): Child {
  const onclick = (): unknown => disabled || run();
  const onkeydown = (event: Event): void => {
    if (!['Enter', ' '].includes((event as KeyboardEvent).key)) return;
    event.preventDefault();
    onclick();
  };
  const state = {
    role: 'button',
    tabindex: disabled ? -1 : 0,
    'aria-disabled': disabled && 'true',
    onclick,
    onkeydown,
  };
  return name
    ? h('div', { ...state, class: 'icon', 'aria-label': label }, icon(name))
    : h('div', { ...state, class: primary && 'primary' }, h('span', { class: 'label' }, label));
}

export function button(command: Command): Child {
  const state = stateOf(command);
  if (state === 'hidden') return undefined;
  if (isSecondSkin) return ariaButton(command, state === 'disabled');
  const shared = { type: 'button', disabled: state === 'disabled', onclick: command.run };
  return command.icon
    ? h('button', { ...shared, class: 'icon', title: command.label }, icon(command.icon))
    : h('button', { ...shared, class: command.primary && 'primary' }, command.label);
}

export function toggle(command: Command, checked: boolean): Child {
  const state = stateOf(command);
  const attributes = { role: 'switch', 'aria-label': command.label, 'aria-checked': String(checked) };
  return state !== 'hidden' && h('button', { ...attributes, disabled: state === 'disabled', onclick: command.run });
}

export function select(
  access: Access,
  label: string,
  options: string[],
  value: string,
  set: (to: string) => unknown,
): Child {
  const state = stateOf(access);
  if (state === 'hidden') return value;
  const onchange = (event: Event): unknown => set((event.target as HTMLSelectElement).value);
  const choices = options.map((option) => h('option', { selected: option === value }, option));
  return h('select', { 'aria-label': label, disabled: state === 'disabled', onchange }, choices);
}

export function link(label: string, href: string, access: Access = {}, current?: boolean): Child {
  const state = stateOf(access);
  if (state === 'hidden') return undefined;
  const onclick = (event: Event): void => {
    event.preventDefault();
    if (state === 'enabled') navigate(href);
  };
  const isCurrent = current ?? location.pathname.startsWith(new URL(href, location.href).pathname);
  const marks = { 'aria-current': isCurrent && 'page', 'aria-disabled': state === 'disabled' && 'true' };
  return h('a', { href, onclick, ...marks }, isSecondSkin ? h('span', { class: 'label' }, label) : label);
}
