import { redactBody, redactText, redactUrl } from '@/shared/http/redact';
import { hiderOf } from '@/shared/http/secret-values';
import { entryOf } from '@/shared/util/entry-of';

/** Gives a value with the same shape and no secret in any of its texts. */
export type Redactor = <Value>(value: Value) => Value;

const KEPT_URL_LENGTH = 2000;
const ADDRESS_FIELDS = new Set(['url', 'href', 'pageUrl', 'landedOn', 'to', 'around', 'page', 'site']);
/** These hold the user's own documents, our own digests, or pictures. */
const PLAIN_FIELDS = new Set([
  'account',
  'capability',
  'selectors',
  'lines',
  'digests',
  'pictures',
  'id',
  'role',
  'state',
]);

/**
 * The one redaction. Everything passes through it before it is stored or exported. It removes what is a secret by its
 * name or shape, and the given values wherever they stand.
 */
export function createRedactor(values: Iterable<string> = []): Redactor {
  const hide = hiderOf(values);
  const done = new WeakMap<object, unknown>();

  function redactString(text: string, field: string): string {
    if (ADDRESS_FIELDS.has(field)) return redactUrl(hide(text)).slice(0, KEPT_URL_LENGTH);
    if (field === 'body') return redactBody(hide(text));
    // A control's id holds its address as the second line.
    if (field !== 'openedBy') return redactText(hide(text));
    return text
      .split('\n')
      .map((part, at) => (at > 3 ? part : redactString(part, at === 1 ? 'href' : 'name')))
      .join('\n');
  }

  /** What has no secret stays the same object, so that what was worked out from it can be kept. */
  function redactObject(value: object, field: string): unknown {
    let copy: Record<string, unknown> | undefined;
    const fields = value as Record<string, unknown>;
    const isList = Array.isArray(value);
    for (const name in fields) {
      const clean = PLAIN_FIELDS.has(name) ? fields[name] : redact(fields[name], isList ? field : name);
      if (clean !== fields[name]) (copy ??= Object.assign(isList ? [] : {}, fields))[name] = clean;
    }
    return copy ?? value;
  }

  function redact(value: unknown, field: string): unknown {
    if (typeof value === 'string') return redactString(value, field);
    return typeof value === 'object' && value ? entryOf(done, value, () => redactObject(value, field)) : value;
  }

  return (value) => redact(value, '') as typeof value;
}
