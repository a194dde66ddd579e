import { valueDigest, valuesInText } from '@/shared/page/values';
import { entryOf } from '@/shared/util/entry-of';
import { tryJson } from '@/shared/util/json-path';
import { isSecretName } from './redact';

/** The values that a reply has at one place, as digests. */
export interface ReplyField {
  /** Such as `staff[].salary`. It is empty for the text of a page. */
  path: string;
  digests: string[];
}

const MOST_ITEMS = 40;
const MOST_VALUES = 600;
const DEEPEST = 8;
/** These say how a reply is paged or typed, or where a thing is, and not what it holds. */
const NOT_CONTENT =
  /^(?:_.*|@.*|(?:[uU]u|[gG]u)?[iI][dD]s?|.*(?:_id|Id|ID)s?|limit|offset|cursor|(?:per_?|next_?)?[pP]age(?:_?[sS]ize|Info)?|meta|extensions|jsonrpc)$/;
/** A key of any other shape is data itself, as in a map from addresses to people. */
const FIELD_NAME = /^[A-Za-z][A-Za-z_-]{0,39}\d?$/;

function fieldsOfJson(json: unknown): ReplyField[] {
  const fields = new Map<string, Set<string>>();
  let count = 0;
  function read(value: unknown, path: string, depth: number): void {
    if (count >= MOST_VALUES || depth > DEEPEST) return;
    if (Array.isArray(value)) for (const item of value.slice(0, MOST_ITEMS)) read(item, `${path}[]`, depth + 1);
    else if (typeof value === 'object' && value) {
      for (const [name, each] of Object.entries(value))
        if (!NOT_CONTENT.test(name) && !isSecretName(name))
          read(each, `${path}${path && '.'}${FIELD_NAME.test(name) ? name : '*'}`, depth + 1);
    } else {
      const found = valueDigest(String(value));
      if (found && entryOf(fields, path, () => new Set()).add(found)) count++;
    }
  }
  read(json, '', 0);
  return [...fields].map(([path, digests]) => ({ path, digests: [...digests] }));
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'", nbsp: ' ' };

function fieldsOfText(body: string): ReplyField[] {
  const lines = body
    .replace(/<(script|style|svg|template)\b[^]*?(?:<\/\1>|$)/gi, '\n')
    .split(/<[^<>]*>|\n/)
    .filter((line) => line.trim())
    .slice(0, MOST_VALUES)
    .map((line) => line.replace(/&(#?\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole).trim());
  const digests = [...new Set(lines.flatMap(valuesInText))];
  return digests.length ? [{ path: '', digests }] : [];
}

/** What a reply holds, in a form that can be compared and not read. Fields that are named as secrets are left out. */
export function contentOfReply(body = ''): ReplyField[] {
  const json = tryJson(body);
  return json === undefined ? fieldsOfText(body) : fieldsOfJson(json);
}
