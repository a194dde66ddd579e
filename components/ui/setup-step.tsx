import type { ReactElement, ReactNode } from 'react';
import { Badge } from './badges';
import { Section } from './layout';

export function SetupStep({
  title,
  isReady,
  children,
}: {
  title: string;
  isReady: boolean;
  children: ReactNode;
}): ReactElement {
  const mark = (
    <Badge tone={isReady ? 'good' : 'warn'}>
      <span aria-hidden="true">{isReady ? '✓' : '○'} </span>
      {isReady ? 'ready' : 'missing'}
    </Badge>
  );
  return (
    <Section title={title} actions={mark}>
      {children}
    </Section>
  );
}
