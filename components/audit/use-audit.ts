import { useEffect, useState } from 'react';
import { usePanel } from '@/components/stores/panel';
import { sendMessage } from '@/entrypoints/common/messaging';
import { isUnderWay, type AuditState } from '@/shared/messages/audit';

const ASK_AGAIN_MS = 1000;

/** The latest audit, on whichever site. Undefined until the worker has answered. */
export function useAudit(): { audit?: AuditState } | undefined {
  const news = usePanel((state) => state.news);
  const [latest, setLatest] = useState<{ audit?: AuditState }>();

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const read = async (): Promise<void> => {
      const answer = await sendMessage('audit.state').then(
        (audit) => ({ audit }),
        () => undefined,
      );
      if (!wanted) return;
      if (answer) setLatest(answer);
      // A worker that is stopped sends no news, so a running audit is asked about.
      if (!answer || isUnderWay(answer.audit)) timer = setTimeout(() => void read(), ASK_AGAIN_MS);
    };
    void read();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [news]);

  return latest;
}
