import { useState, type ReactElement } from 'react';
import browser from 'webextension-polyfill';
import { CatalogOffers } from '@/components/import/catalog-offers';
import { FileButton } from '@/components/import/file-button';
import { ImportReview, type Saved } from '@/components/import/import-review';
import { sourceOfTab } from '@/components/import/source-of-tab';
import { useImport, type ImportReading } from '@/components/import/use-import';
import { placeKey, usePanel } from '@/components/stores/panel';
import { Button, Callout, Dialog, ErrorMessage, Section } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';

export const openOptions = (view: string): void =>
  void browser.tabs.create({ url: browser.runtime.getURL(`options.html#${view}`) });

/** The ways to a role table of one's own: one that was imported before, a file, or the table on this page. */
export function ImportButtons(): ReactElement {
  const tabId = usePanel((state) => state.tabId);
  const url = usePanel(({ report }) => (report?.access === 'restricted' ? undefined : report?.url));
  const catalogId = usePanel((state) => state.catalog?.id);
  const siteId = usePanel((state) => state.report?.site?.id);
  const reading = useImport('panel');
  // Escape only puts the preview aside. Cancel ends the import.
  const [isOpen, setOpen] = useState(false);
  const [saved, setSaved] = useState<Saved>();
  const place = usePanel(placeKey);
  // What was read stays open for review in any tab. A failure is about one page only.
  const page = `${place} ${url}`;
  const [from, setFrom] = useState<{ page: string; forSite?: string }>();
  const needsTable = siteId !== undefined && !catalogId;

  function read(load: Parameters<ImportReading['read']>[0], forSite?: string): void {
    setFrom({ page, forSite });
    setOpen(true);
    reading.read(load);
  }

  /** A file that was picked for a site with no table is meant for that site. A page's table may be any app's. */
  function onSaved(result: Saved): void {
    setSaved(result);
    if (!needsTable || from?.forSite !== siteId || !result.catalogId) return;
    const change = { siteId, profileId: null, catalogId: result.catalogId };
    void usePanel.getState().attempt(() => sendMessage('site.update', change));
  }

  const next = url
    ? 'Use it here, or open your app and use it there.'
    : 'Open your app, click the RoleLens icon, and use it there.';
  return (
    <>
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
        <FileButton read={(load) => read(load, siteId)}>Import a file</FileButton>
        {url && tabId !== undefined && (
          <Button disabled={reading.busy} onClick={() => read(() => sourceOfTab(tabId, url))}>
            Import the table on this page
          </Button>
        )}
        <Button variant="quiet" onClick={() => openOptions('import')}>
          Paste a table
        </Button>
        <Button variant="quiet" onClick={() => openOptions('library')}>
          Open the library
        </Button>
      </div>
      {reading.busy && (
        <div className="row" role="status">
          Reading… <Button onClick={reading.clear}>Stop</Button>
        </div>
      )}
      {from?.page === page && !reading.found && <ErrorMessage error={reading.error} />}
      {reading.found && isOpen && (
        <Dialog title={`Import from ${reading.found.file}`} onClose={() => setOpen(false)}>
          <ImportReview reading={reading} onSaved={onSaved} />
        </Dialog>
      )}
    </>
  );
}

export function ImportTable(): ReactElement {
  const needsTable = usePanel(({ report, catalog }) => Boolean(report?.site) && !catalog);
  return (
    <Section title={needsTable ? 'This site needs a role table' : 'Your own role table'}>
      {needsTable && <p className="muted">The table says who may do what. Import yours, or choose the app above.</p>}
      <ImportButtons />
    </Section>
  );
}
