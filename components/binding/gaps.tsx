import type { ReactElement } from 'react';
import { editBindings } from '@/components/stores/binding';
import { usePanel } from '@/components/stores/panel';
import { Button } from '@/components/ui';
import { capabilitiesNeverSeen, unmatchedBindings, type Seen } from '@/shared/binding/coverage';
import { matchId, matchLabel } from '@/shared/binding/target';
import { capabilityId } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { requirementLabel } from '@/shared/decision/requirement';
import type { PageRecord } from '@/shared/page/types';
import type { Binding } from '@/shared/profile/binding-schema';
import { Item, ItemList } from './item-list';

/** What the catalog and the profile hold that the pages have not shown. */
export function Gaps({ catalog, page, seen }: { catalog: Catalog; page: PageRecord; seen: Seen }): ReactElement {
  const profile = usePanel((state) => state.profile);
  const { here, anywhere } = unmatchedBindings(profile, page, seen);
  const bindingItem = ({ id, requires, control }: Binding): ReactElement => (
    <Item name={requirementLabel(requires, catalog)} detail={control && matchLabel(control)}>
      <Button variant="quiet" onClick={() => editBindings({ kind: 'unbind', id })}>
        Remove
      </Button>
    </Item>
  );
  return (
    <>
      <ItemList
        label="Capabilities never seen"
        items={capabilitiesNeverSeen(catalog, profile, seen)}
        keyOf={capabilityId}
        empty="Every capability has a control."
        folded
      >
        {({ name, section }) => <Item name={name} detail={section} />}
      </ItemList>
      <ItemList
        label="Bindings that match nothing here"
        items={here}
        keyOf={({ id }) => id}
        empty="Every binding for this page has its control."
        folded
      >
        {bindingItem}
      </ItemList>
      <ItemList
        label="Bindings not seen on any page"
        items={anywhere}
        keyOf={({ id }) => id}
        empty="None, apart from any listed above."
        folded
      >
        {bindingItem}
      </ItemList>
      <ItemList
        label="Rejected"
        items={profile?.ignore ?? []}
        keyOf={matchId}
        empty="Controls that you reject are kept here."
        folded
      >
        {(match) => (
          <Item name={matchLabel(match)}>
            <Button variant="quiet" onClick={() => editBindings({ kind: 'restore', match })}>
              Restore
            </Button>
          </Item>
        )}
      </ItemList>
    </>
  );
}
