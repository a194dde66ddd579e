import { sendMessage } from '@/entrypoints/common/messaging';
import { isHarmless, mayCreate } from '@/shared/explore/caution';
import { isExcluded } from '@/shared/explore/frontier';
import type { PageRequest, Release } from '@/shared/http/tap-protocol';
import type { AgentConfig } from '@/shared/messages/tab';

/** The guard of an audit's tab, where there is nobody to ask. A read passes, and all else needs the audit's word. */
export function judgeUnattended(
  request: PageRequest,
  { audit, profile }: AgentConfig,
): Release | Promise<Release> | undefined {
  if (isExcluded(request.url, audit?.exclude ?? [])) return 'block';
  if (isHarmless(request, profile) && !mayCreate(request.url)) return undefined;
  if (request.urgent) return 'block';
  // The browser adds this header to a page load itself, and the audit tells a page load by it.
  const isPageLoad = request.kind === 'form' || request.kind === 'link';
  const headers = { ...(isPageLoad && { accept: 'text/html' }), ...request.headers };
  return sendMessage('agent.maySend', { ...request, headers }).then(
    (may): Release => (may ? 'send' : 'block'),
    (): Release => 'block',
  );
}
