import { useState, type ReactElement } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Dialog, ErrorMessage, useAction } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import { foldName } from '@/shared/catalog/names';
import type { Catalog, Role } from '@/shared/catalog/schema';
import { RoleEditor } from './role-editor';

/** Takes the site's custom role of this name out, and puts `role` in. */
async function replaceCustomRole(name: string, role?: Role): Promise<void> {
  const site = usePanel.getState().report?.site;
  if (!site) return;
  const others = (site.customRoles ?? []).filter((each) => foldName(each.name) !== foldName(name));
  await sendMessage('site.update', { siteId: site.id, customRoles: role ? [...others, role] : others });
  await usePanel.getState().refresh(true);
}

interface Props {
  catalog: Catalog;
  role: Role;
  onSaved: (name: string) => void;
}

export function RoleActions({ catalog, role, onSaved }: Props): ReactElement {
  const onSite = usePanel((state) => state.catalog === catalog);
  const [doing, setDoing] = useState<'duplicate' | 'edit' | 'delete'>();
  const { run, busy, error } = useAction();
  const stop = (): void => setDoing(undefined);
  if (!onSite) {
    return (
      <small className="muted">
        Custom roles belong to a site. To duplicate this role, turn RoleLens on in the app.
      </small>
    );
  }

  async function save(saved: Role): Promise<void> {
    await replaceCustomRole(saved.name, saved);
    stop();
    onSaved(saved.name);
  }

  return (
    <>
      <div className="row">
        <Button disabled={role.duplicable === false} onClick={() => setDoing('duplicate')}>
          Duplicate and edit
        </Button>
        {(role.custom || role.editable) && <Button onClick={() => setDoing('edit')}>Edit</Button>}
        {role.custom && (
          <Button variant="danger" onClick={() => setDoing('delete')}>
            Delete
          </Button>
        )}
      </div>
      {role.duplicable === false && <small className="muted">{catalog.name} cannot duplicate this role.</small>}
      {doing === 'delete' && (
        <Dialog title={`Delete ${role.name}?`} onClose={stop}>
          <p>
            RoleLens forgets it for this site. Where it replaced a built-in role, that role comes back. The app itself
            does not change.
          </p>
          <ErrorMessage error={error} />
          <div className="row">
            <Button onClick={stop}>Cancel</Button>
            <Button variant="danger" disabled={busy} onClick={() => run(() => replaceCustomRole(role.name).then(stop))}>
              Delete
            </Button>
          </div>
        </Dialog>
      )}
      {doing && doing !== 'delete' && (
        <RoleEditor catalog={catalog} base={role} copy={doing === 'duplicate'} onSave={save} onClose={stop} />
      )}
    </>
  );
}
