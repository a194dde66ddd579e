import type { ReactNode } from 'react';
import { useLibrary } from '@/components/stores/library';
import { usePanel } from '@/components/stores/panel';
import { Button, ErrorMessage, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { requestAccess } from '@/entrypoints/common/site-access';
import type { LibraryEntry } from '@/shared/library/types';
import { InputError } from '@/shared/text/input-error';

const OFFERS = 3;

/** Offers the latest imports to a site that has no catalog. One click turns the site on and binds it. */
export function CatalogOffers({ url }: { url: string }): ReactNode {
  const { entries } = useLibrary();
  const { run, busy, error } = useAction();
  const { origin, host } = new URL(url);
  const latest = entries
    .filter(({ kind, origin: from }) => kind === 'catalog' && from !== 'built-in')
    .sort((one, other) => (other.savedAt ?? 0) - (one.savedAt ?? 0))
    .slice(0, OFFERS);

  async function choose({ id }: LibraryEntry): Promise<void> {
    if (!(await requestAccess(origin))) throw new InputError(`Access to ${host} was not given.`);
    const [profile, ...others] = entries.filter(({ catalogId }) => catalogId === id);
    const choice = profile && !others.length ? { profileId: profile.id } : { catalogId: id };
    await sendMessage('site.turnOn', { url, ...choice });
    await usePanel.getState().refresh(true);
  }

  return (
    <>
      {latest.map((entry) => (
        <Button key={entry.id} disabled={busy} onClick={() => run(() => choose(entry))}>
          Use “{entry.name}” on this site
        </Button>
      ))}
      <ErrorMessage error={error} />
    </>
  );
}
