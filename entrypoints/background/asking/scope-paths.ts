import type { ScopePaths } from '@/shared/http/request-scope';
import { templateValuesAt } from '@/shared/page/tenant';
import { loadFolders, type Folder } from '@/shared/probe/directory';
import { createPatience } from '@/shared/probe/patient-send';
import { InputError } from '@/shared/util/input-error';
import { refreshAgents } from '../agents';
import { inTurn } from '../in-turn';
import type { AgentSender } from '../senders';
import { sessionStore } from '../session-store';
import { tabContext } from '../tabs';
import { callerOf } from './tab-access';

/** By site. Each account adds the folders that it can see. */
const paths = sessionStore<ScopePaths>('scope-paths');

export const scopePathsOf = paths.get;

export async function noteFolders(siteId: string, folders: readonly Folder[]): Promise<void> {
  const found = Object.fromEntries(folders.map(({ id, path }) => [id, path]));
  await paths.update(siteId, (known) => ({ ...known, ...found }));
}

/** Reads the folders as whoever is signed in in the tab, unless the id is known by now. */
export async function findScope(id: string, { tabId, tabUrl, incognito }: AgentSender): Promise<void> {
  const { site, profile } = (await tabContext(tabId)) ?? {};
  const source = profile?.directory?.ownFolders ?? profile?.directory?.folders;
  if (!site || !source) return;
  await inTurn(`folders ${tabId}`, async () => {
    if (Object.hasOwn((await paths.get(site.id)) ?? {}, id)) return;
    const caller = await callerOf({ tabId, site, incognito, values: templateValuesAt(tabUrl, profile) });
    const send = createPatience(new AbortController().signal)(caller.send);
    try {
      await noteFolders(site.id, await loadFolders({ ...caller, send }, source));
    } catch (error) {
      // The scope stays unknown, and no finding rests on it.
      if (!(error instanceof InputError)) throw error;
    }
  });
  if (Object.hasOwn((await paths.get(site.id)) ?? {}, id)) await refreshAgents(tabId);
}
