import { useEffect, useState, type ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { Site, SiteChange } from '@/shared/account/site';
import type { AnswerOf } from '@/shared/messages/map';

type Entry = AnswerOf<'library.list'>['entries'][number];

const valueOf = (kind: string, id: string): string => `${kind}:${id}`;

/** "This site is…": a profile, or a catalog alone, whose capabilities then bind by name. */
export function SiteChoice({ site }: { site: Site }): ReactElement {
  const libraryNews = usePanel((state) => state.libraryNews);
  const missing = usePanel(({ profile, catalog }) => (site.profileId && !profile) || (site.catalogId && !catalog));
  const { attempt, refresh, setView } = usePanel.getState();
  const [entries, setEntries] = useState<Entry[]>([]);
  useEffect(() => {
    void sendMessage('library.list').then((library) => setEntries(library.entries));
  }, [libraryNews]);

  const profiles = entries.filter(({ kind }) => kind === 'profile');
  const bare = entries.filter(
    ({ kind, id }) =>
      kind === 'catalog' && (id === site.catalogId || !profiles.some(({ catalogId }) => catalogId === id)),
  );
  const value = site.profileId
    ? valueOf('profile', site.profileId)
    : site.catalogId
      ? valueOf('catalog', site.catalogId)
      : '';

  async function choose(chosen: string): Promise<void> {
    const entry = entries.find(({ kind, id }) => valueOf(kind, id) === chosen);
    const change: SiteChange = {
      profileId: entry?.kind === 'profile' ? entry.id : null,
      catalogId: entry?.kind === 'catalog' ? entry.id : null,
    };
    // The roles being viewed belong to the catalog that is being left.
    await setView(undefined);
    await sendMessage('site.update', { siteId: site.id, ...change });
    await refresh();
  }

  const options = (label: string, list: Entry[]): ReactElement | false =>
    list.length > 0 && (
      <optgroup label={label}>
        {list.map(({ kind, id, name }) => (
          <option key={id} value={valueOf(kind, id)}>
            {name}
          </option>
        ))}
      </optgroup>
    );

  return (
    <>
      <div className="row">
        <label htmlFor="site-choice" title={site.id}>
          This site is…
        </label>
        <select
          id="site-choice"
          className="grow"
          value={value}
          onChange={({ target }) => void attempt(() => choose(target.value))}
        >
          <option value="">Another app</option>
          {options('Known apps', profiles)}
          {options('Role tables', bare)}
        </select>
        <Button
          variant="quiet"
          title={`Turn off for ${site.origin}. Its settings and custom roles are kept.`}
          onClick={() => void attempt(() => sendMessage('site.turnOff', { origin: site.origin }))}
        >
          Turn off
        </Button>
      </div>
      {site.tenant && <small className="muted">Tenant {site.tenant}</small>}
      {missing && (
        <Callout tone="warn">The profile or catalog of this site is no longer in the library. Choose another.</Callout>
      )}
    </>
  );
}
