import { useDeferredValue, useState, type ReactElement, type ReactNode } from 'react';
import { usePanel } from '@/components/stores/panel';
import { Button, Empty } from '@/components/ui';
import { viewTitle } from '@/shared/account/view';
import { pageSummary } from '@/shared/messages/page-summary';

interface Props {
  /** Beside the filter box. */
  tools: ReactNode;
  details: ReactNode;
  children: (filter: string) => ReactNode;
}

/** A filter bar over a table, with the selected row's details beside it. */
export function TableView({ tools, details, children }: Props): ReactNode {
  const report = usePanel((state) => state.report);
  const [filter, setFilter] = useState('');
  const deferred = useDeferredValue(filter);
  if (!report) return null;
  if (!report.site)
    return (
      <Empty>
        <GoToPage>Turn RoleLens on for this site</GoToPage>
      </Empty>
    );
  return (
    <>
      <div className="table-tools row">
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter, such as deny -agrees"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        {tools}
        <span className="grow" />
        <GoToPage>{report.view ? viewTitle(report.view, pageSummary(report).wrongAccount) : 'Pick a role'}</GoToPage>
      </div>
      <div className="table-split">
        {children(deferred)}
        {details}
      </div>
    </>
  );
}

function GoToPage({ children }: { children: string }): ReactElement {
  return (
    <Button variant="quiet" title="Pick a role" onClick={() => usePanel.getState().showView('page')}>
      {children}
    </Button>
  );
}
