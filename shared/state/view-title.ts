import { personaLabel } from '@/shared/decision/persona';
import type { View } from './types';

/** `warning` is why the tab's account does not count as the role's, if it does not. */
export function viewTitle({ mode, persona, narrowed, compareWith }: View, warning?: string): string {
  const roles = persona.name ?? personaLabel(persona);
  if (mode === 'reference') return 'Recording the admin’s view';
  if (compareWith) return `Comparing ${roles} with ${compareWith.name ?? personaLabel(compareWith)}`;
  if (mode === 'signed-in' && warning) return `Not signed in as ${roles}`;
  return mode === 'signed-in' ? `Signed in as ${roles}` : `Previewing ${roles}${narrowed ? ', narrowed' : ''}`;
}
