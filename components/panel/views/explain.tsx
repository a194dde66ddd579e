import type { ReactElement } from 'react';
import { ShownCatalog } from '@/components/catalog/shown-catalog';
import { QuestionBox } from '@/components/explain/question-box';
import { Section } from '@/components/ui';
import { JOB_TITLES } from '../job-titles';

export function ExplainView(): ReactElement {
  return (
    <Section title={JOB_TITLES.explain}>
      <ShownCatalog Component={QuestionBox} purpose="ask who may do what" />
    </Section>
  );
}
