import type { ReactNode } from 'react';
import type { PersonaProps, PersonaSource } from './types';

const sources = Object.entries(
  import.meta.glob<PersonaSource>('./sources/*.tsx', { eager: true, import: 'default' }),
).sort(([, one], [, other]) => one.order - other.order);

export function PersonaSources(props: PersonaProps): ReactNode {
  return sources.map(([path, { Component }]) => <Component key={path} {...props} />);
}
