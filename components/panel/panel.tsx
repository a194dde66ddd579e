import type { ComponentType } from 'react';
import { Tabs } from 'radix-ui';
import { StrictMode, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import './panel.css';
import { connectPanel } from '@/components/stores/connect-panel';
import { isJob, showsTools, usePanel, type Surface } from '@/components/stores/panel';
import { ErrorMessage } from '@/components/ui';
import { JOB_TITLES } from './job-titles';
import { StatusBar } from './status-bar';
import { AuditView } from './views/audit';
import { BackendView } from './views/backend';
import { BindView } from './views/bind';
import { CatalogView } from './views/catalog';
import { CompareView } from './views/compare';
import { ControlsView } from './views/controls';
import { ExplainView } from './views/explain';
import { PageView } from './views/page';
import { RequestsView } from './views/requests';
import { RunsView } from './views/runs';
import { StartView } from './views/start';

interface PanelView {
  id: string;
  title: string;
  /** Both by default. */
  surfaces?: Surface[];
  Component: ComponentType;
}

const VIEWS: PanelView[] = [
  { id: 'page', title: JOB_TITLES.page, Component: PageView },
  { id: 'audit', title: JOB_TITLES.audit, Component: AuditView },
  { id: 'explain', title: JOB_TITLES.explain, Component: ExplainView },
  { id: 'controls', title: 'Controls', surfaces: ['devtools'], Component: ControlsView },
  { id: 'requests', title: 'Requests', surfaces: ['devtools'], Component: RequestsView },
  { id: 'backend', title: 'Backend', Component: BackendView },
  { id: 'bind', title: 'Bind', Component: BindView },
  { id: 'compare', title: 'Compare', Component: CompareView },
  { id: 'catalog', title: 'Catalog', Component: CatalogView },
  { id: 'runs', title: 'Runs', Component: RunsView },
];

export function Panel(): ReactElement {
  const surface = usePanel((state) => state.surface);
  const viewId = usePanel((state) => state.viewId);
  const error = usePanel((state) => state.error);
  const hasTools = usePanel(showsTools);
  const offReport = usePanel(({ report }) => (report?.site ? undefined : report));
  const start = viewId === undefined ? offReport : undefined;
  const shown = VIEWS.filter(({ id, surfaces }) => (hasTools || isJob(id)) && (surfaces?.includes(surface) ?? true));
  return (
    <Tabs.Root asChild value={viewId ?? (start ? '' : 'page')} onValueChange={usePanel.getState().showView}>
      <main className={`panel ${surface}`}>
        <h1 className="visually-hidden">RoleLens</h1>
        <StatusBar />
        {(hasTools || !start) && (
          <Tabs.List className="tabs" aria-label="Views">
            {shown.map(({ id, title }) => (
              <Tabs.Trigger key={id} value={id} className={isJob(id) ? 'job' : undefined}>
                {title}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
        )}
        <ErrorMessage error={error} />
        {start && (
          <div className="view">
            <StartView report={start} />
          </div>
        )}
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
