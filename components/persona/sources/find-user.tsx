import type { ReactElement } from 'react';
import { FindUser } from '@/components/backend/find-user';
import type { PersonaProps, PersonaSource } from '../types';

function FromUser({ onChange }: PersonaProps): ReactElement {
  return <FindUser onFound={onChange} />;
}

export default { order: 5, Component: FromUser } satisfies PersonaSource;
