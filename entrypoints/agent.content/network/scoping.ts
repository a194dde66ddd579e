import { isRead } from '@/shared/http/match-request';
import type { Exchange } from '@/shared/http/traffic';
import type { Agent } from '../agent-types';

const MOST_WAITING = 200;

/**
 * A page that moves to another scope fetches first and shows the scope afterwards. So a read gets its scope when the
 * page has settled. One whose page was left before that has none that can be trusted, and is dropped.
 */
export function withSettledScope(
  agent: Agent,
  routedAt: () => number,
  pass: (exchange: Exchange) => void,
): { add: typeof pass; isEmpty: () => boolean } {
  let waiting: { exchange: Exchange; url: string }[] = [];
  agent.onSettled(() => {
    const due = waiting.filter(({ url }) => url === location.href);
    waiting = [];
    for (const { exchange } of due) pass({ ...exchange, scope: agent.context().scope });
  });
  return {
    isEmpty: () => !waiting.length,
    add(exchange) {
      const profile = agent.config()?.profile;
      const mayMove =
        profile?.scope?.length && (exchange.loadOf ?? exchange.cause) && isRead(exchange.request, profile);
      if (!mayMove || exchange.hasOwnScope) return pass(exchange);
      const isOvertaken = routedAt() > exchange.at && exchange.loadOf !== location.href && !exchange.cause;
      if (isOvertaken) return;
      // A read that changes nothing on a page at rest is followed by no further settling.
      if (agent.isSettled()) return pass({ ...exchange, scope: agent.context().scope });
      if (waiting.push({ exchange, url: location.href }) > MOST_WAITING) waiting.shift();
      // Being busy for a moment gives the page time to draw the reply.
      agent.busy()();
    },
  };
}
