import { expect, it } from 'vitest';
import { isWritten } from '@/entrypoints/agent.content/binding/features-of';

it.each([
  'toggle-pause',
  'deleteButton',
  'flow-node-button',
  'row_actions',
  'toolbar__action',
  'card__title',
  'switch',
])('takes "%s" for a name that a person wrote', (token) => expect(isWritten(token)).toBe(true));

it.each([
  ':r5:',
  '«r1a»',
  '_r_a_',
  'css-abcde',
  'sc-bdVaJa',
  'kXyZab',
  'ember412',
  'mat-input-3',
  'Button_root__xKqpZ',
  'deadbeef',
  'radix-menu',
])('takes "%s" for one that a tool made', (token) => expect(isWritten(token)).toBe(false));
