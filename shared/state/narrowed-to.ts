import { personaLabel } from '@/shared/decision/persona';
import type { View } from './types';

/** The roles that a view narrows the page to, if it does. */
export function narrowedTo(view: View | undefined): string | undefined {
  return view?.mode === 'preview' && view.narrowed ? personaLabel(view.persona) : undefined;
}
