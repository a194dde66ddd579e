import { sendMessage } from '@/entrypoints/common/messaging';
import { isHarmless } from '@/shared/explore/caution';
import { isExcluded } from '@/shared/explore/frontier';
import type { PageRequest, Release } from '@/shared/http/tap-protocol';
import type { AgentConfig } from '@/shared/messages/tab';

/** The guard of an audit's tab, where there is nobody to ask. A read passes, and all else needs the audit's word. */
export function judgeUnattended(
  request: PageRequest,
  { audit, profile }: AgentConfig,
): Release | Promise<Release> | undefined {
  if (isExcluded(request.url, audit?.exclude ?? [])) return 'block';
  if (isHarmless(request, profile)) return undefined;
  if (request.urgent) return 'block';
  return sendMessage('agent.maySend', request).then(
    (may): Release => (may ? 'send' : 'block'),
    (): Release => 'block',
  );
}
