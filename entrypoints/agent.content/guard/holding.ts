import { isTellable, operationKey, repeatKey } from '@/shared/http/call-keys';
import { redactBody, redactUrl } from '@/shared/http/redact';
import type { PageRequest, Release } from '@/shared/http/tap-protocol';
import type { Call } from '@/shared/http/types';
import { wordCall } from '@/shared/http/word-call';
import { sendMessage } from '@/entrypoints/common/messaging';
import { digest } from '@/shared/util/digest';
import type { Agent } from '../agent-types';
import type { Attempt } from '../network/hooks';
import type { Voice } from './voice';

/** Asks the user about the calls of a request that have no reason to pass. */
export interface Holding {
  hold: (attempt: Attempt, calls: readonly Call[], gaveUp: AbortSignal) => Promise<Release>;
  /** The user's lasting answer for a call's operation. */
  answerFor: (call: Call) => 'send' | 'block' | undefined;
}

interface Question {
  operations: string;
  calls: string;
  /** The page has sent the same again while the user decided. */
  isRepeated?: boolean;
  /** Its answer is still being stored. That holds back the page's repeats, and not the user's next try. */
  isAnswered?: boolean;
}

const CHOICES = { drop: 'Don’t send', send: 'Send as admin', read: 'It only reads: always send' };
const MOST_NAMED = 5;

const keyOf = (call: Call): string => digest(operationKey(call));

function printed({ method, url, body, unread }: PageRequest): string {
  const text = body ? redactBody(body) : unread && '(a body that is not shown)';
  return `${method} ${redactUrl(url)}${text ? `\n\n${text}` : ''}`;
}

export function createHolding(agent: Agent, voice: Voice): Holding {
  /** The open questions. A poll would pile up more of them. */
  const open = new Set<Question>();

  const remember = (calls: readonly Call[], send: boolean): Promise<void> =>
    sendMessage(
      'agent.choose',
      calls.map((call) => ({ key: keyOf(call), label: wordCall(call), send })),
    ).catch(() => undefined);

  async function ask(
    { request, cause, byUser }: Attempt,
    calls: readonly Call[],
    gaveUp: AbortSignal,
    question: Question,
  ): Promise<Release> {
    const by = cause?.control.name ? `“${cause.control.name}”` : byUser ? 'Your action' : 'The page';
    const more = calls.length > MOST_NAMED ? [`and ${calls.length - MOST_NAMED} more`] : [];
    const lines = [
      [...calls.slice(0, MOST_NAMED).map(wordCall), ...more].join('; '),
      `${by} makes this request. Preview uses your own account, so sending it really makes the change.`,
    ];
    const mayBeRead =
      !request.unread &&
      !cause?.bindingId &&
      calls.every((call) => call.meaning.effect === 'unknown' && isTellable(call));
    const choices = [CHOICES.drop, CHOICES.send, ...(mayBeRead ? [CHOICES.read] : [])];
    const choice = await voice.ask({ title: 'Preview held a write', lines, code: printed(request), choices }, gaveUp);
    question.isAnswered = true;
    if (choice === CHOICES.read) await remember(calls, true);
    else if (choice === CHOICES.drop && (!cause || question.isRepeated)) await remember(calls, false);
    return choice === CHOICES.send || choice === CHOICES.read ? 'send' : 'block';
  }

  return {
    answerFor(call) {
      const choices = agent.config()?.guardChoices;
      const key = choices?.length ? keyOf(call) : undefined;
      const choice = choices?.find((each) => each.key === key);
      return choice && (choice.send ? 'send' : 'block');
    },
    async hold(attempt, calls, gaveUp) {
      const question: Question = { operations: calls.map(keyOf).join(), calls: calls.map(repeatKey).join() };
      const same = [...open].find((each) =>
        attempt.byUser
          ? each.calls === question.calls && !each.isAnswered
          : each.calls === question.calls || each.operations === question.operations,
      );
      if (same) same.isRepeated = true;
      if (same) return 'block';
      open.add(question);
      return ask(attempt, calls, gaveUp, question).finally(() => open.delete(question));
    },
  };
}
