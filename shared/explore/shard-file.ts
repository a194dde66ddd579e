import { z } from 'zod';
import type { Entry } from '@/shared/record/entries';
import type { Redactor } from '@/shared/record/redaction';
import { pictureSchema, viewsSchema } from '@/shared/report/schema';
import { digest } from '@/shared/util/digest';
import { InputError } from '@/shared/util/input-error';
import { isRecord } from '@/shared/util/json-path';
import { parseDocument, parseJson } from '@/shared/util/parse-document';
import type { AuditRecord } from './audit-record';
import { MOST_SHARDS, type Shard } from './visit/shard';

const FORMAT = 'rolelens-shard';
export const SHARD_VERSION = 1;

export interface ShardFile extends Shard {
  /** Where it was read from. */
  name: string;
  /** A digest of the plan's pages and of how it explores. */
  plan: string;
  record: AuditRecord;
}

/** Like a report, the file holds no request's body. A read's is what tells it from others, so its digest stays. */
function withoutBody(entry: Entry): Entry {
  if (!('request' in entry) || entry.request.body === undefined) return entry;
  const body = entry.kind === 'read' ? digest(entry.request.body) : undefined;
  return { ...entry, request: { ...entry.request, body } };
}

export function shardFile(shard: Shard, plan: unknown, whole: AuditRecord, redact: Redactor): string {
  const cleaned = <Part extends NonNullable<AuditRecord['reference']>>(part: Part): Part => ({
    ...part,
    ...redact({ visits: part.visits, entries: part.entries.map(withoutBody) }),
  });
  const { site, pages, reference, accounts, explored, notes } = whole;
  const record: AuditRecord = {
    ...whole,
    ...redact({ explored, notes }),
    site: { ...site, ...redact({ url: site.url }) },
    pages: pages.map((page) => ({ ...page, ...redact({ url: page.url }), path: redact({ page: page.path }).page })),
    reference: reference && cleaned(reference),
    accounts: accounts.map(cleaned),
  };
  const checksum = digest(JSON.stringify(record));
  const head = { format: FORMAT, version: SHARD_VERSION, ...shard, plan: digest(JSON.stringify(plan)), checksum };
  return `${JSON.stringify({ ...head, record })}\n`;
}

const number = z.number().int().positive().max(MOST_SHARDS);
const pictures = z.record(z.string(), z.object({ close: pictureSchema.optional(), views: viewsSchema.optional() }));

/** The checksum vouches for the rest of the record. Pictures go into a report as they are, so they are checked. */
const fileSchema = z.object({
  version: z.literal(SHARD_VERSION),
  index: number,
  total: number,
  plan: z.string(),
  checksum: z.string(),
  record: z.object({ accounts: z.array(z.object({ pictures })) }),
});

export function parseShardFile(json: string, name: string): ShardFile {
  const data = parseJson(json, name);
  if (!isRecord(data) || data.format !== FORMAT)
    throw new InputError(`${name} is not a shard's file, as audit and explore write it with --shard.`);
  const { index, total, plan, checksum } = parseDocument(fileSchema, data, name, SHARD_VERSION);
  if (index > total || digest(JSON.stringify(data.record)) !== checksum)
    throw new InputError(`${name} is damaged or was edited. Run its shard again.`);
  return { name, index, total, plan, record: data.record as AuditRecord };
}
