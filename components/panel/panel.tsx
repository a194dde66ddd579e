import { Tabs } from 'radix-ui';
import { StrictMode, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { connectPanel } from '@/components/stores/connect-panel';
import { usePanel, type Surface } from '@/components/stores/panel';
import { ErrorMessage } from '@/components/ui';
import './panel.css';
import { inOrder } from './slots';
import type { PanelView } from './types';

const views = inOrder(import.meta.glob<PanelView>('./views/*.tsx', { eager: true, import: 'default' })).map(
  ([, view]) => view,
);

export function Panel(): ReactElement {
  const surface = usePanel((state) => state.surface);
  const viewId = usePanel((state) => state.viewId);
  const error = usePanel((state) => state.error);
  const shown = views.filter(({ surfaces }) => surfaces?.includes(surface) ?? true);
  return (
    <Tabs.Root asChild value={viewId ?? shown[0]?.id} onValueChange={usePanel.getState().showView}>
      <main className={`panel ${surface}`}>
        <h1 className="visually-hidden">RoleLens</h1>
        <Tabs.List className="tabs" aria-label="Views">
          {shown.map(({ id, title }) => (
            <Tabs.Trigger key={id} value={id}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <ErrorMessage error={error} />
        {shown.map(({ id, Component }) => (
          <Tabs.Content key={id} value={id} className="view">
            <Component />
          </Tabs.Content>
        ))}
      </main>
    </Tabs.Root>
  );
}

/** Draws the panel into the page's `#root`. With no tab given, it follows the active one. */
export function mountPanel(surface: Surface, tabId?: number): void {
  connectPanel(surface, tabId);
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <Panel />
    </StrictMode>,
  );
}
