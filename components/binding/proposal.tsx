import type { ReactElement } from 'react';
import { saveProposal, undoEdits, useBinding } from '@/components/stores/binding';
import { Button, Dialog } from '@/components/ui';
import { plural } from '@/shared/report/wording';

const cancel = (): void => useBinding.setState({ proposal: undefined });

/** Asks before edits that change the findings are saved, and offers to undo the latest. */
export function Proposal(): ReactElement {
  const { proposal, undo } = useBinding();
  const { added = 0, removed = 0 } = proposal?.effect ?? {};
  const changes = [added && `adds ${plural(added, 'finding')}`, removed && `removes ${plural(removed, 'finding')}`];
  return (
    <>
      {undo && (
        <div className="row callout">
          <span className="grow">Saved your choice for {plural(undo.length, 'control')}.</span>
          <Button onClick={undoEdits}>Undo</Button>
        </div>
      )}
      {proposal && (
        <Dialog title={`Save your choice for ${plural(proposal.edits.length, 'control')}?`} onClose={cancel}>
          <p>It {changes.filter(Boolean).join(' and ')} in what was seen on this site.</p>
          <div className="row">
            <Button onClick={saveProposal}>Save</Button>
            <Button variant="quiet" onClick={cancel}>
              Cancel
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
