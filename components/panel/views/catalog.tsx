import type { ReactElement } from 'react';
import { CatalogBrowser } from '@/components/catalog/catalog-browser';
import { ShownCatalog } from '@/components/catalog/shown-catalog';
import type { PanelView } from '../types';

function CatalogView(): ReactElement {
  return <ShownCatalog Component={CatalogBrowser} purpose="browse its roles" />;
}

export default { id: 'catalog', title: 'Catalog', order: 60, Component: CatalogView } satisfies PanelView;
