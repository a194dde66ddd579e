import type { ReactElement } from 'react';
import { chooseControl, chooseSuggested, proposeEdits } from '@/components/stores/binding';
import { Button } from '@/components/ui';
import type { BindingEdit } from '@/shared/binding/edits';
import type { Suggestion } from '@/shared/binding/suggestions';
import { controlLabel } from '@/shared/binding/target';
import { pushTo } from '@/shared/catalog/names';
import type { Catalog } from '@/shared/catalog/schema';
import { requirementLabel } from '@/shared/decision/requirement';
import { Item, ItemList } from './item-list';

const accept = (some: Suggestion[]): void =>
  proposeEdits(
    some.flatMap(({ target, requires }): BindingEdit[] => (target ? [{ kind: 'bind', target, requires }] : [])),
  );

const reject = (some: Suggestion[]): void =>
  proposeEdits(some.flatMap(({ target }): BindingEdit[] => (target ? [{ kind: 'reject', match: target.match }] : [])));

interface Props {
  catalog: Catalog;
  suggestions: Suggestion[];
  /** The pattern of the page that the tab shows. */
  here: string;
}

/** All that is unsure on the site. Those that need the same can be accepted or rejected together. */
export function Suggestions({ catalog, suggestions, here }: Props): ReactElement {
  const needOf = ({ requires }: Suggestion): string => requirementLabel(requires, catalog);
  const groups = new Map<string, Suggestion[]>();
  for (const each of suggestions) if (each.target) pushTo(groups, needOf(each), each);
  return (
    <ItemList
      label="Suggestions"
      items={suggestions}
      keyOf={({ control }) => control.key}
      empty="None so far. Open this page’s menus, or go to another page."
    >
      {(suggestion) => {
        const { control, target, page, isGated } = suggestion;
        const group = groups.get(needOf(suggestion)) ?? [];
        const detail = [
          `Needs ${needOf(suggestion)}?`,
          control.bound?.why,
          control.section && `In “${control.section}”.`,
          page !== here && `On ${page}.`,
          isGated && 'Some role lacks it.',
        ];
        return (
          <Item
            name={controlLabel(control)}
            controlKey={page === here ? control.key : undefined}
            detail={detail.filter(Boolean).join(' ')}
          >
            {target && (
              <>
                <Button onClick={() => accept([suggestion])}>Accept</Button>
                <Button variant="quiet" onClick={() => reject([suggestion])}>
                  Reject
                </Button>
              </>
            )}
            <Button
              variant="quiet"
              onClick={() =>
                target && page !== here
                  ? chooseSuggested({ control, target, count: control.instances.length })
                  : chooseControl(control.key)
              }
            >
              {target ? 'Other…' : 'Bind…'}
            </Button>
            {group[0] === suggestion && group.length > 1 && (
              <>
                <Button variant="quiet" onClick={() => accept(group)}>
                  Accept all {group.length}
                </Button>
                <Button variant="quiet" onClick={() => reject(group)}>
                  Reject all {group.length}
                </Button>
              </>
            )}
          </Item>
        );
      }}
    </ItemList>
  );
}
