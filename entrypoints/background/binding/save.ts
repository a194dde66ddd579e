import { blankDraft, isDraft, withRole } from '@/shared/advice/draft-catalog';
import { applyEdit, blankProfile, freeId, type BindingEdit } from '@/shared/binding/edits';
import type { DataOf } from '@/shared/messages/map';
import type { Profile } from '@/shared/profile/schema';
import { InputError } from '@/shared/util/input-error';
import { inTurn } from '../in-turn';
import { listCatalogs, listProfiles, saveCatalog, saveProfile, updateCatalog, updateProfile } from '../library/store';
import { updateSite } from '../sites';
import { contextOf } from './state';

async function edit(tabId: number, edits: BindingEdit[], options: Partial<Profile> = {}): Promise<void> {
  const { site, catalog, profile } = await contextOf(tabId);
  const catalogId = options.catalog ?? catalog?.id;
  if (!catalogId && edits.some(({ kind }) => kind !== 'seen'))
    throw new InputError('This site has no catalog to bind to. Choose, import or draft one first.');
  if (profile && profile.catalog === catalogId)
    return updateProfile(profile.id, (latest) => edits.reduce(applyEdit, latest));
  // A profile made for another catalog still knows how the app signs in and refuses, but not its capabilities.
  const { pages, rows, tenant, identity, credentials, replies, queries, background, seen } = profile ?? {};
  const known = { pages, rows, tenant, identity, credentials, replies, queries, background, seen };
  const blank = { ...known, ...blankProfile(site.origin, catalogId, await listProfiles(), catalog?.name), ...options };
  const saved = await saveProfile(edits.reduce(applyEdit, blank), { basedOn: null, file: blank.name });
  for (const id of new Set([site.origin, site.id])) await updateSite(id, { profileId: saved.id, catalogId: null });
}

/** Two quick edits on a site with no profile must not each make one. */
export const saveEdits = (tabId: number, edits: BindingEdit[]): Promise<void> =>
  inTurn('bindings', () => edit(tabId, edits));

/** Makes a catalog of two roles, or adds a role to the site's draft. */
export function saveDraft({ tabId, role, admin = 'Admin', rows }: DataOf<'binding.saveDraft'>): Promise<void> {
  return inTurn('bindings', async () => {
    const { site, catalog } = await contextOf(tabId);
    if (catalog && !isDraft(catalog)) throw new InputError(`This site has a catalog already: ${catalog.name}.`);
    const { host } = new URL(site.origin);
    const start = catalog ?? blankDraft(freeId(host, await listCatalogs()), `${host} (draft)`, admin);
    if (start.roles[0]?.name.toLowerCase() === role.toLowerCase()) {
      throw new InputError(`The admin and this account cannot both be called "${role}".`);
    }
    const { catalog: drafted, edits } = withRole(start, role, rows);
    if (catalog) await updateCatalog(catalog.id, (latest) => withRole(latest, role, rows).catalog);
    else await saveCatalog(drafted, { basedOn: null, file: drafted.name });
    // A draft's capabilities are named after single controls, so their names say nothing about other controls.
    await edit(tabId, edits, { catalog: drafted.id, bindByName: undefined });
  });
}
