import type { ReactElement, ReactNode } from 'react';
import { ResultStatus } from '@/components/page/result-status';
import { Button } from '@/components/ui';
import type { ControlResult } from '@/shared/verdict/types';
import type { DetailSection, PageSection } from './types';

export function inOrder<T extends { order: number }>(modules: Record<string, T>): [path: string, part: T][] {
  return Object.entries(modules).sort(([, one], [, other]) => one.order - other.order);
}

const sections = inOrder(import.meta.glob<PageSection>('./sections/*.tsx', { eager: true, import: 'default' }));
const details = inOrder(import.meta.glob<DetailSection>('./details/*.tsx', { eager: true, import: 'default' }));

export function Slot({ name }: { name: PageSection['slot'] }): ReactNode {
  return sections.map(([path, { slot, Component }]) => slot === name && <Component key={path} />);
}

export function ControlDetails({ result, onClose }: { result: ControlResult; onClose: () => void }): ReactElement {
  const lead = ([, { leads }]: (typeof details)[number]): number => Number(leads?.(result) ?? false);
  const parts = details.toSorted((one, other) => lead(other) - lead(one));
  return (
    <section
      className="details"
      aria-label="Control details"
      onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && onClose()}
    >
      <div className="details-head row">
        <h2 className="grow one-line">{result.name || `Unnamed ${result.controlRole}`}</h2>
        <ResultStatus result={result} />
        <Button variant="quiet" aria-label="Close details" onClick={onClose}>
          ✕
        </Button>
      </div>
      <div className="details-body" tabIndex={0} key={result.id}>
        {parts.map(([path, { Component }]) => (
          <Component key={path} result={result} />
        ))}
      </div>
    </section>
  );
}
