import { h } from './dom';
import { perform } from './router';

export interface Field {
  name: string;
  label: string;
  value?: string | number | boolean;
  options?: string[];
}

export type Values = Record<string, string>;

function fieldOf({ name, label, value = '', options }: Field): HTMLElement {
  const choices = options?.map((option) => h('option', { selected: option === value }, option));
  const input = choices ? h('select', { name }, choices) : h('input', { name, value: String(value), required: true });
  return h('label', {}, label, input);
}

/** A modal dialog that sends its fields when it is confirmed. */
export function ask(title: string, confirm: string, fields: Field[], send: (values: Values) => Promise<unknown>): void {
  const submit = (event: Event): void => {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Values;
    dialog.close();
    void perform(() => send(values));
  };
  const buttons = [
    h('button', { type: 'button', onclick: () => dialog.close() }, 'Cancel'),
    h('button', { class: 'primary' }, confirm),
  ];
  const dialog = h(
    'dialog',
    { 'aria-label': title, onclose: () => dialog.remove() },
    h('form', { onsubmit: submit }, h('h2', {}, title), fields.map(fieldOf), h('footer', {}, buttons)),
  ) as HTMLDialogElement;
  document.body.appendChild(dialog).showModal();
}

export const nameField = (value?: Field['value']): Field => ({ name: 'name', label: 'Name', value });
