import { useState, type ReactNode } from 'react';
import browser from 'webextension-polyfill';
import { CatalogOffers } from '@/components/import/catalog-offers';
import { ImportReview, type Saved } from '@/components/import/import-review';
import { sourceOfTab } from '@/components/import/source-of-tab';
import { useImport } from '@/components/import/use-import';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, Dialog, ErrorMessage, Section } from '@/components/ui';
import type { PageSection } from '../types';

const openOptions = (view: string): void =>
  void browser.tabs.create({ url: browser.runtime.getURL(`options.html#${view}`) });

function ImportTable(): ReactNode {
  const tabId = usePanel((state) => state.tabId);
  const url = usePanel(({ report }) => (report?.access === 'restricted' ? undefined : report?.url));
  const catalogId = usePanel((state) => state.catalog?.id);
  const reading = useImport();
  const [saved, setSaved] = useState<Saved>();
  return (
    <Section title="Your own role table">
      {saved && (!catalogId || saved.catalogId !== catalogId) && (
        <Callout tone="good">
          Saved {saved.name}.{' '}
          {catalogId ? 'Choose it under “This site is…”.' : 'Open your app, click the RoleLens icon, and use it there.'}
        </Callout>
      )}
      {url && !catalogId && <CatalogOffers url={url} />}
      <div className="row">
        {url && tabId !== undefined && (
          <Button disabled={reading.busy} onClick={() => reading.read(() => sourceOfTab(tabId, url))}>
            Import the table on this page
          </Button>
        )}
        <Button variant="quiet" onClick={() => openOptions('import')}>
          Import a file
        </Button>
        <Button variant="quiet" onClick={() => openOptions('library')}>
          Open the library
        </Button>
      </div>
      <ErrorMessage error={reading.error} />
      {reading.found && (
        <Dialog title={`Import from ${reading.found.file}`} onClose={reading.clear}>
          <ImportReview reading={reading} onSaved={setSaved} />
        </Dialog>
      )}
    </Section>
  );
}

export default { slot: 'start', order: 5, Component: ImportTable } satisfies PageSection;
