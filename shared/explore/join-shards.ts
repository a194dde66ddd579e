import { InputError } from '@/shared/util/input-error';
import type { AuditRecord, RecordedAccount } from './audit-record';
import { joinExplored } from './notes';
import type { ShardFile } from './shard-file';
import { refuseUnboundCatalog } from './visit/plan-checks';

/** What the shards of one audit have in common. */
const SHARED: Record<string, (shard: ShardFile) => unknown> = {
  'number of shards': ({ total }) => total,
  address: ({ record }) => record.site.url,
  catalog: ({ record }) => record.site.catalog,
  profile: ({ record }) => record.site.profile,
  'list of accounts': ({ record }) => [Boolean(record.reference), record.accounts.map(({ persona }) => persona)],
  plan: ({ plan }) => plan,
};

function assertWhole(first: ShardFile, shards: readonly ShardFile[]): void {
  const names = new Map<number, string>();
  for (const shard of shards) {
    const { name, index, total } = shard;
    const [differs] =
      Object.entries(SHARED).find(([, of]) => JSON.stringify(of(shard)) !== JSON.stringify(of(first))) ?? [];
    if (differs) throw new InputError(`${name} is from another audit than ${first.name}: its ${differs} differs.`);
    if (names.has(index))
      throw new InputError(`Shard ${index}/${total} is given twice: ${names.get(index)} and ${name}.`);
    names.set(index, name);
  }
  const all = Array.from({ length: first.total }, (_, at) => at + 1);
  const missing = all.filter((index) => !names.has(index)).map((index) => `${index}/${first.total}`);
  if (missing.length)
    throw new InputError(
      `${missing.length > 1 ? 'Shards' : 'Shard'} ${missing.join(', ')} ${missing.length > 1 ? 'are' : 'is'} missing, so there is no report.`,
    );
}

type Page = AuditRecord['pages'][number];
type Part = Pick<RecordedAccount, 'visits' | 'entries'>;

/** Two shards that explore can both find a page. A plan can list one twice, with other steps. */
const identityOf = ({ url, order, isFound }: Page): string => (isFound ? url : `${order} ${url}`);

/** The record that one run would have given. It throws unless the shards are all those of one audit, each once. */
export function joinShards(given: readonly ShardFile[]): AuditRecord {
  const shards = given.toSorted((one, other) => one.index - other.index);
  const [first] = shards;
  if (!first) throw new InputError("No shard's file was given.");
  assertWhole(first, shards);
  const records = shards.map(({ record }) => record);
  const last = Number.MAX_SAFE_INTEGER;
  const sorted = records
    .flatMap(({ pages }) => pages)
    .sort((one, other) => (one.order ?? last) - (other.order ?? last));
  const pages = new Map(sorted.map((page) => [identityOf(page), page]));
  const places = new Map([...pages.keys()].map((identity, at) => [identity, at]));

  function joined(partOf: (record: AuditRecord) => Part | undefined): Part {
    const visits = records.flatMap((record) =>
      (partOf(record)?.visits ?? []).map((visit) => ({
        ...visit,
        page: places.get(identityOf(record.pages[visit.page] as Page)) as number,
      })),
    );
    return {
      visits: visits.sort((one, other) => one.page - other.page),
      entries: records.flatMap((record) => partOf(record)?.entries ?? []),
    };
  }

  const { site, reference, accounts, explored } = first.record;
  const binds = records.some((record) => record.binds);
  if (!binds) refuseUnboundCatalog(site);
  return {
    ...{ site, binds, pages: [...pages.values()] },
    reference: reference && joined((record) => record.reference),
    accounts: accounts.map((account, at) => ({
      ...account,
      ...joined((record) => record.accounts[at]),
      pictures: Object.fromEntries(records.flatMap((record) => Object.entries(record.accounts[at]?.pictures ?? {}))),
    })),
    explored: explored && joinExplored(records.flatMap((record) => record.explored ?? [])),
    notes: [...new Set(records.flatMap(({ notes }) => notes))],
  };
}
