import type { Check } from '@/shared/profile/asking-schema';
import { isRecord, valueAt } from '@/shared/util/json-path';
import { objectOf, textAt, textsOf, type JsonObject } from '@/shared/util/loose-json';
import { succeeded, type Adapter, type Statement } from '../reading';
import { subjectsIn, yesOrNo } from './yes-no';

function actionsOf(map: unknown, resource: string | undefined, check?: Check): Statement[] {
  return Object.entries(objectOf(map)).map(([action, value]) => ({ action, resource, answer: yesOrNo(value, check) }));
}

/** `{name: yes}`, `{resource: {action: yes}}` or `{resource: [action]}`. */
function fromMap(map: JsonObject, check?: Check): Statement[] {
  return Object.entries(map).flatMap(([key, entry]): Statement[] => {
    const value = valueAt(entry, check?.item ?? '');
    if (Array.isArray(value)) return textsOf(value).map((action) => ({ action, resource: key, answer: 'allow' }));
    return isRecord(value) ? actionsOf(value, key, check) : [{ action: key, answer: yesOrNo(value, check) }];
  });
}

/** One map of actions for each item that was asked about. */
function fromItems(items: unknown[], check?: Check): Statement[] {
  return items.flatMap((entry) => {
    const [resource, item] = [textAt(entry, check?.resource), textAt(entry, check?.resourceId)];
    const statements = actionsOf(valueAt(entry, check?.item ?? ''), resource, check);
    return statements.map((statement): Statement => ({ ...statement, item, extent: 'one' }));
  });
}

export const readMap: Adapter = (exchange, check) => {
  const found = succeeded(exchange) ? valueAt(exchange.reply, check?.path ?? '') : undefined;
  const subjects = subjectsIn([exchange.request], check);
  if (Array.isArray(found)) return { statements: fromItems(found, check), complete: false, subjects };
  if (!isRecord(found)) return undefined;
  const statements = fromMap(found, check);
  // A map that can say no, or that answers a question, covers only the names that it holds.
  const complete = exchange.request === undefined && statements.every(({ answer }) => answer === 'allow');
  return { statements, complete, subjects };
};
