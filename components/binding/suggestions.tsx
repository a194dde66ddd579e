import type { ReactElement } from 'react';
import { chooseControl, editBindings } from '@/components/stores/binding';
import { Button } from '@/components/ui';
import type { Suggestion } from '@/shared/binding/coverage';
import { controlLabel } from '@/shared/binding/target';
import type { Catalog } from '@/shared/catalog/schema';
import { requirementLabel } from '@/shared/decision/requirement';
import { Item, ItemList } from './item-list';

export function Suggestions({ catalog, suggestions }: { catalog: Catalog; suggestions: Suggestion[] }): ReactElement {
  return (
    <ItemList
      label="Suggestions"
      items={suggestions}
      keyOf={({ control }) => control.key}
      empty="None on this page. Open its menus, or go to another page."
    >
      {({ control, target, capabilities }) => {
        const requires = { allOf: capabilities.slice(0, 1) };
        const where = control.section && ` In “${control.section}”.`;
        return (
          <Item
            name={controlLabel(control)}
            controlKey={control.key}
            detail={`Needs ${requirementLabel(requires, catalog)}?${where}`}
          >
            {target && (
              <>
                <Button onClick={() => editBindings({ kind: 'bind', target, requires })}>Accept</Button>
                <Button variant="quiet" onClick={() => editBindings({ kind: 'reject', match: target.match })}>
                  Reject
                </Button>
              </>
            )}
            <Button variant="quiet" onClick={() => chooseControl(control.key)}>
              {target ? 'Other…' : 'Bind…'}
            </Button>
          </Item>
        );
      }}
    </ItemList>
  );
}
