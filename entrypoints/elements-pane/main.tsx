import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { ElementsPane } from '@/components/devtools/elements-pane';
import { followDevToolsTheme, inspectedTabId } from '@/components/devtools/inspected-window';
import { connectPanel } from '@/components/stores/connect-panel';

followDevToolsTheme();
connectPanel('devtools', inspectedTabId());
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <ElementsPane />
  </StrictMode>,
);
