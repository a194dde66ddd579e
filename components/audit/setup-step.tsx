import type { ReactElement, ReactNode } from 'react';
import { Badge, Section } from '@/components/ui';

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
