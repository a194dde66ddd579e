import type { ReactNode } from 'react';
import { canCheck } from '@/components/backend/check-backend';
import { usePanel } from '@/components/stores/panel';
import { Button } from '@/components/ui';
import { sendMessage } from '@/entrypoints/common/messaging';

/** Starts the check beside the viewed role, and shows its progress on the Backend tab. */
export function CheckBackendShortcut(): ReactNode {
  const tabId = usePanel((state) => state.tabId);
  const profile = usePanel((state) => state.profile);
  const { attempt, showView } = usePanel.getState();
  if (tabId === undefined || !canCheck(profile)) return null;
  const check = (): void => {
    showView('backend');
    void attempt(() => sendMessage('check.run', { tabId }));
  };
  return <Button onClick={check}>Check backend</Button>;
}
