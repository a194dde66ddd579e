import { useState, type ReactNode } from 'react';
import browser from 'webextension-polyfill';
import { CatalogOffers } from '@/components/import/catalog-offers';
import { ImportReview, type Saved } from '@/components/import/import-review';
import { sourceOfTab } from '@/components/import/source-of-tab';
import { useImport } from '@/components/import/use-import';
import { placeKey, usePanel } from '@/components/stores/panel';
import { Button, Callout, Dialog, ErrorMessage, Section } from '@/components/ui';

export const openOptions = (view: string): void =>
  void browser.tabs.create({ url: browser.runtime.getURL(`options.html#${view}`) });

export function ImportTable(): ReactNode {
  const tabId = usePanel((state) => state.tabId);
  const url = usePanel(({ report }) => (report?.access === 'restricted' ? undefined : report?.url));
  const catalogId = usePanel((state) => state.catalog?.id);
  const reading = useImport('panel');
  // Escape only puts the preview aside. Cancel ends the import.
  const [isOpen, setOpen] = useState(false);
  const [saved, setSaved] = useState<Saved>();
  const place = usePanel(placeKey);
  // What was read stays open for review in any tab. A failure is about one page only.
  const page = `${place} ${url}`;
  const [readFrom, setReadFrom] = useState<string>();
  function read(tab: number, address: string): void {
    setReadFrom(page);
    setOpen(true);
    reading.read(() => sourceOfTab(tab, address));
  }
  const next = url
    ? 'Use it here, or open your app and use it there.'
    : 'Open your app, click the RoleLens icon, and use it there.';
  return (
    <Section title="Your own role table">
      {saved && (!catalogId || saved.catalogId !== catalogId) && (
        <Callout tone="good">
          Saved {saved.name}. {catalogId ? 'Choose it under “This site is…”.' : next}
        </Callout>
      )}
      {url && !catalogId && <CatalogOffers key={place} url={url} />}
      {reading.found && !isOpen && (
        <Button onClick={() => setOpen(true)}>Continue the import from {reading.found.file}</Button>
      )}
      <div className="row">
        {url && tabId !== undefined && (
          <Button disabled={reading.busy} onClick={() => read(tabId, url)}>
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
      {readFrom === page && !reading.found && <ErrorMessage error={reading.error} />}
      {reading.found && isOpen && (
        <Dialog title={`Import from ${reading.found.file}`} onClose={() => setOpen(false)}>
          <ImportReview reading={reading} onSaved={setSaved} />
        </Dialog>
      )}
    </Section>
  );
}
