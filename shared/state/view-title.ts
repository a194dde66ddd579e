import { personaLabel } from '@/shared/decision/persona';
import type { View } from './types';

export function viewTitle({ mode, persona, narrowed, compareWith }: View, wrongAccount?: boolean): string {
  const roles = persona.name ?? personaLabel(persona);
  if (mode === 'reference') return 'Recording the admin’s view';
  if (compareWith) return `Comparing ${roles} with ${compareWith.name ?? personaLabel(compareWith)}`;
  if (mode === 'signed-in' && wrongAccount) return `Not signed in as ${roles}`;
  return mode === 'signed-in' ? `Signed in as ${roles}` : `Previewing ${roles}${narrowed ? ', narrowed' : ''}`;
}
