import type { ReactElement } from 'react';
import { ShownCatalog } from '@/components/catalog/shown-catalog';
import { Comparison } from '@/components/compare/comparison';
import type { PanelView } from '../types';

function CompareView(): ReactElement {
  return <ShownCatalog Component={Comparison} purpose="compare its roles" />;
}

export default { id: 'compare', title: 'Compare', order: 50, Component: CompareView } satisfies PanelView;
