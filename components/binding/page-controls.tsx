import type { ReactElement } from 'react';
import { chooseControl, editBindings } from '@/components/stores/binding';
import { Button } from '@/components/ui';
import { controlLabel } from '@/shared/binding/target';
import type { Catalog } from '@/shared/catalog/schema';
import { requirementLabel } from '@/shared/decision/requirement';
import type { PageRecord, SeenControl } from '@/shared/page/types';
import { Item, ItemList } from './item-list';

const keyOf = ({ key }: SeenControl): string => key;

export function PageControls({ catalog, page }: { catalog: Catalog; page: PageRecord }): ReactElement {
  const bound = page.controls.flatMap((control) => (control.bound ? { ...control, bound: control.bound } : []));
  const unbound = page.controls.filter((control) => !control.bound && !control.suggested);
  return (
    <>
      <ItemList label="Bound" items={bound} keyOf={keyOf} empty="None yet. Accept a suggestion, or point at a control.">
        {(control) => {
          const { id, requires } = control.bound;
          const detail =
            requirementLabel(requires, catalog) + (id ? '' : control.bound.inferred ? ', inferred' : ', by its name');
          return (
            <Item name={controlLabel(control)} controlKey={control.key} detail={detail}>
              <Button variant="quiet" onClick={() => chooseControl(control.key)}>
                Change…
              </Button>
              {id && (
                <Button variant="quiet" onClick={() => editBindings({ kind: 'unbind', id })}>
                  Remove
                </Button>
              )}
            </Item>
          );
        }}
      </ItemList>
      <ItemList label="Unbound controls" items={unbound} keyOf={keyOf} empty="None on this page." folded>
        {(control) => (
          <Item
            name={controlLabel(control)}
            controlKey={control.key}
            detail={[control.role, control.section].filter(Boolean).join(' in ')}
          >
            <Button variant="quiet" onClick={() => chooseControl(control.key)}>
              Bind…
            </Button>
          </Item>
        )}
      </ItemList>
    </>
  );
}
