import type { ComponentType } from 'react';
import type { Catalog } from '@/shared/catalog/schema';
import type { Persona } from '@/shared/decision/types';

export interface PersonaProps {
  catalog: Catalog;
  persona: Persona;
  onChange: (persona: Persona) => void;
}

/** A way to fill in the persona builder: the default export of a file in `sources/`. */
export interface PersonaSource {
  order: number;
  Component: ComponentType<PersonaProps>;
}

/** A small button beside each scope's input: the default export of a file in `scope-pickers/`. */
export interface ScopePicker {
  order: number;
  Component: ComponentType<{ value: string | undefined; onChange: (scope: string | undefined) => void }>;
}
