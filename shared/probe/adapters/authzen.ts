import { listOf, objectOf, textOf, type JsonObject } from '@/shared/util/loose-json';
import { answerOf, succeeded, type Adapter, type Statement } from '../reading';

function statementOf(evaluation: JsonObject, result: unknown): Statement[] {
  const action = textOf(objectOf(evaluation.action).name);
  const { decision, context } = objectOf(result);
  if (!action || typeof decision !== 'boolean') return [];
  // An evaluation that failed is reported as a no, with the error beside it.
  const answer = !decision && objectOf(context).error ? 'unsure' : answerOf(decision);
  const { type, id } = objectOf(evaluation.resource);
  return [{ action, resource: textOf(type), item: textOf(id), answer, extent: 'one' }];
}

export const readAuthzen: Adapter = (exchange) => {
  if (!succeeded(exchange)) return undefined;
  const request = objectOf(exchange.request);
  const reply = objectOf(exchange.reply);
  const batch = listOf(request.evaluations).map((item) => ({ ...request, ...objectOf(item) }));
  const evaluations = batch.length ? batch : [request];
  const subjects = [...new Set(evaluations.flatMap(({ subject }) => textOf(objectOf(subject).id) ?? []))];
  if (!subjects.length) return undefined;
  const results = batch.length ? listOf(reply.evaluations) : [reply];
  const statements = /\/search\/action\b/.test(exchange.url)
    ? listOf(reply.results).flatMap((action) => statementOf({ ...request, action }, { decision: true }))
    : evaluations.flatMap((evaluation, at) => statementOf(evaluation, results[at]));
  return statements.length ? { statements, complete: false, subjects } : undefined;
};
