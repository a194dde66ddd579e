import type { Check } from '@/shared/profile/asking-schema';
import { valueAt } from '@/shared/util/json-path';
import { listOf, textAt, textOf } from '@/shared/util/loose-json';
import { answerOf, succeeded, type Adapter, type Answer, type Question, type Statement } from '../reading';

export function yesOrNo(value: unknown, check?: Check): Answer {
  if (typeof value === 'boolean') return answerOf(value);
  const word = textOf(value) ?? '';
  if (check?.yes?.includes(word)) return 'allow';
  return check?.no?.includes(word) ? 'deny' : 'unsure';
}

/** Whom the request asks about. Relationship stores write a user as `user:anne`. */
export function subjectsIn(questions: unknown[], check?: Check): string[] | undefined {
  const path = check?.asked?.subject;
  if (path === undefined) return undefined;
  return [...new Set(questions.flatMap((question) => textAt(question, path)?.replace(/^\w+:/, '') ?? []))];
}

function questionIn(asked: unknown, check?: Check): (Question & Pick<Statement, 'item'>) | undefined {
  const action = textAt(asked, check?.asked?.action);
  // `document:7` is one item of the kind `document`.
  const [resource, ...id] = textAt(asked, check?.asked?.resource)?.split(':') ?? [];
  return action
    ? { action, resource, item: textAt(asked, check?.asked?.resourceId) ?? (id.join(':') || undefined) }
    : undefined;
}

/** Finds the answer to each question of a batch: by its id, in a list or a map, or else by position. */
function batchAnswers(found: unknown, idPath?: string): (question: unknown, at: number) => unknown {
  if (idPath === undefined) return (_, at) => listOf(found)[at];
  const byId = new Map<string | undefined, unknown>(
    Array.isArray(found) ? found.map((answer) => [textAt(answer, idPath), answer]) : Object.entries(found ?? {}),
  );
  byId.delete(undefined);
  return (question) => byId.get(textAt(question, idPath));
}

export const readYesNo: Adapter = (exchange, check) => {
  if (!succeeded(exchange)) return undefined;
  const found = valueAt(exchange.reply, check?.path ?? '');
  const batch = check?.asked?.items;
  const asked = batch === undefined ? [exchange.request] : listOf(valueAt(exchange.request, batch));
  const answerTo = batch === undefined ? () => found : batchAnswers(found, check?.asked?.id);
  const statements = asked.flatMap((item, at): Statement[] => {
    const question = exchange.question ?? questionIn(item, check);
    const answer = yesOrNo(valueAt(answerTo(item, at), check?.item ?? ''), check);
    return question ? [{ ...question, answer, extent: 'one' }] : [];
  });
  return statements.length ? { statements, complete: false, subjects: subjectsIn(asked, check) } : undefined;
};
