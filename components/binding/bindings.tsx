import type { ReactElement } from 'react';
import { editBindings, inTab } from '@/components/stores/binding';
import { usePanel } from '@/components/stores/panel';
import { Button, Callout, Checkbox, Section } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { Catalog } from '@/shared/catalog/schema';
import type { BindingState } from '@/shared/messages/binding';
import type { PageRecord } from '@/shared/page/types';
import { ChoiceDialog } from './choice-dialog';
import { Gaps } from './gaps';
import { LearnedRequests } from './learned-requests';
import { PageControls } from './page-controls';
import { Proposal } from './proposal';
import { Suggestions } from './suggestions';

interface Props {
  catalog: Catalog;
  page: PageRecord;
  work: BindingState;
}

export function Bindings({ catalog, page, work }: Props): ReactElement {
  const { pointing = false, chosen, learnedRequests, seen, suggestions } = work;
  const profile = usePanel((state) => state.profile);
  const bound = page.controls.filter((control) => control.bound).length;
  const point = (on: boolean): void => inTab((tabId) => sendMessage('binding.point', { tabId, on }));
  return (
    <>
      <Section>
        <div className="row">
          <p className="grow" role="status">
            <strong>
              {bound} of {page.controls.length}
            </strong>{' '}
            controls bound to {catalog.name}
          </p>
          <Button
            aria-pressed={pointing}
            onClick={() => point(!pointing)}
            onKeyDown={({ key }) => key === 'Escape' && point(false)}
          >
            Point at a control
          </Button>
        </div>
        <Proposal />
        {pointing && <Callout>Click any element of the page, or focus it and press Enter. Escape cancels.</Callout>}
        {profile && (
          <Checkbox checked={profile.bindByName} onChange={(on) => editBindings({ kind: 'bind-by-name', on })}>
            Bind the other controls by name
          </Checkbox>
        )}
      </Section>
      {(!profile || profile.bindByName) && (
        <Suggestions catalog={catalog} suggestions={suggestions} here={page.pattern} />
      )}
      <LearnedRequests catalog={catalog} learnedRequests={learnedRequests} />
      <PageControls catalog={catalog} page={page} />
      <Gaps catalog={catalog} page={page} seen={seen} />
      {chosen && <ChoiceDialog key={chosen.control.key} catalog={catalog} chosen={chosen} />}
    </>
  );
}
