import { Tabs } from 'radix-ui';
import { StrictMode, useSyncExternalStore, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import '@/components/ui';
import '@/components/panel/panel.css';
import './options.css';
import { ImportView } from './views/import';
import { LibraryView } from './views/library';
import { WelcomeView } from './views/welcome';

/** A view's id is its address after `#`. */
const views = [
  { id: 'library', title: 'Library', Component: LibraryView },
  { id: 'import', title: 'Import', Component: ImportView },
  { id: 'welcome', title: 'Welcome', Component: WelcomeView },
];

function onHashChange(listener: () => void): () => void {
  window.addEventListener('hashchange', listener);
  return () => window.removeEventListener('hashchange', listener);
}

function Options(): ReactElement {
  const hash = useSyncExternalStore(onHashChange, () => location.hash.slice(1));
  const shown = (views.find(({ id }) => id === hash) ?? views[0])?.id;
  return (
    <Tabs.Root asChild value={shown} onValueChange={(id) => (location.hash = id)}>
      <main className="options">
        <h1>RoleLens</h1>
        <Tabs.List className="tabs" aria-label="Views">
          {views.map(({ id, title }) => (
            <Tabs.Trigger key={id} value={id}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {views.map(({ id, Component }) => (
          // A view with edits stays mounted, so that a look at another one loses none.
          <Tabs.Content key={id} value={id} forceMount={id === 'welcome' ? undefined : true} hidden={id !== shown}>
            <Component />
          </Tabs.Content>
        ))}
      </main>
    </Tabs.Root>
  );
}

export function mountOptions(): void {
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <Options />
    </StrictMode>,
  );
}
