import { useState, type ReactElement } from 'react';
import { chooseControl, proposeEdits } from '@/components/stores/binding';
import { usePanel } from '@/components/stores/panel';
import { Button, Dialog, ErrorMessage, Field } from '@/components/ui';
import type { BindingEdit } from '@/shared/binding/edits';
import { matchLabel } from '@/shared/binding/target';
import type { Catalog } from '@/shared/catalog/schema';
import { requirementLabel } from '@/shared/decision/requirement';
import type { Chosen } from '@/shared/messages/binding';
import { CapabilityPicker } from './capability-picker';

/** Asks for the capability of a control that was pointed at or picked from a list. */
export function ChoiceDialog({ catalog, chosen }: { catalog: Catalog; chosen: Chosen }): ReactElement {
  const { control, target, count } = chosen;
  const { bound } = control;
  const error = usePanel((state) => state.error);
  const [name, setName] = useState('');
  const match =
    usePanel((state) => state.profile?.bindings.find(({ id }) => id === bound?.id)?.control) ?? target.match;

  const save = (edit: BindingEdit): void => proposeEdits([edit]);

  function bind(capability: string): void {
    const requires = { allOf: [capability] };
    const label = name.trim() || (target.unnamed ? requirementLabel(requires, catalog) : target.label);
    save(
      bound?.id ? { kind: 'rebind', id: bound.id, requires } : { kind: 'bind', target: { ...target, label }, requires },
    );
  }

  return (
    <Dialog title={`Bind “${target.label}”`} onClose={() => chooseControl()}>
      <p className="muted">
        Found as <code>{matchLabel(match)}</code>
        {bound?.id ? '.' : `: ${count === 1 ? 'one element' : `${count} elements`} on this page.`}
      </p>
      {bound && <p>It needs {requirementLabel(bound.requires, catalog)} now.</p>}
      {target.unnamed && !bound?.id && (
        <Field label="Call it" hint="It has no name of its own. Left empty, it takes its capability’s.">
          <input value={name} maxLength={200} onChange={({ target: input }) => setName(input.value)} />
        </Field>
      )}
      <CapabilityPicker catalog={catalog} suggested={control.suggested} onPick={bind} />
      <ErrorMessage error={error} />
      <div className="row">
        <Button onClick={() => chooseControl()}>Cancel</Button>
        {(bound ?? control.suggested) && (
          <Button variant="quiet" onClick={() => save({ kind: 'reject', match: target.match })}>
            It needs no capability
          </Button>
        )}
      </div>
    </Dialog>
  );
}
