import { useEffect, useState } from 'react';
import { usePanel } from '@/components/stores/panel';
import { sendMessage } from '@/entrypoints/common/messaging';
import type { AskingStatus } from '@/shared/messages/asking';

const PROGRESS_MS = 400;

/** What the worker knows of a tab's accounts, check, impersonation and test. */
export function useAsking(tabId: number | undefined): AskingStatus | undefined {
  const news = usePanel((state) => state.news);
  const [latest, setLatest] = useState<{ tabId: number; status: AskingStatus }>();

  useEffect(() => {
    if (tabId === undefined) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const read = async (): Promise<void> => {
      const status = await sendMessage('asking.status', { tabId }).catch(() => undefined);
      if (!wanted) return;
      if (status) setLatest({ tabId, status });
      // A worker that is stopped sends no news, so a running check is asked about.
      if (!status || status.check?.status === 'running') timer = setTimeout(() => void read(), PROGRESS_MS);
    };
    void read();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [tabId, news]);

  return latest?.tabId === tabId ? latest?.status : undefined;
}

export interface AskingProps {
  tabId: number;
  status: AskingStatus;
}
