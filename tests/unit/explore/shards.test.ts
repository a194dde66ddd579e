import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reportOf } from '@/entrypoints/cli/audit/record-report';
import { joinShards } from '@/shared/explore/join-shards';
import { parseShardFile, shardFile } from '@/shared/explore/shard-file';
import { isInShard, pagesOfShard } from '@/shared/explore/visit/shard';
import { createRedactor } from '@/shared/record/redaction';
import { ADMIN, at, button, call, clickOn, sent, visit } from '../../fixtures/seen';
import { catalog, profile } from '../../fixtures/shop';

/** On each page a Viewer is wrongly offered New order. */
function recordOf(paths, more = {}) {
  const visits = paths.map((path, page) => ({ page, shown: [{ url: at(path), pattern: path }] }));
  const partOf = (roles) => ({ visits, entries: paths.flatMap((path) => visit(roles, path, [button('New order')])) });
  return {
    site: { url: at('/'), catalog, profile },
    pages: paths.map((path) => ({ url: at(path), path, isFound: true })),
    reference: partOf(ADMIN),
    accounts: [{ label: 'Viewer', persona: { assignments: [{ role: 'Viewer' }] }, ...partOf('Viewer'), pictures: {} }],
    binds: true,
    notes: ['It is stated.'],
    ...more,
  };
}

const textOf = (index, total, record = recordOf(['/orders']), plan = {}) =>
  shardFile({ index, total }, plan, record, createRedactor(['s3cr3tc00kie']));
const shard = (...given) => parseShardFile(textOf(...given), `${given[0]}.json`);
const reportFrom = (record) => ({ ...reportOf(record, createRedactor()), createdAt: '' });

test('every page is in exactly one shard, and pages of a kind stay together', () => {
  const pages = Array.from({ length: 60 }, (_, n) => ({
    url: at(`/area-${'abcdefgh'[n % 8]}${'stuvwxyz'[n >> 3]}/7`),
  }));
  const shards = [1, 2, 3, 4].map((index) => ({ index, total: 4 }));
  expect(shards.flatMap((each) => pagesOfShard(pages.slice(0, 3), each)).map(({ order }) => order)).toEqual([0, 1, 2]);
  const parts = shards.map((each) => pages.filter(({ url }) => isInShard(url, each)));
  expect(parts.flat()).toHaveLength(60);
  expect(Math.min(...parts.map(({ length }) => length))).toBeGreaterThan(7);
  expect(parts[0].every(({ url }) => isInShard(url.replace('/7', '/81?page=2'), shards[0]))).toBe(true);
});

test('shards in any order give the report of one run, with a page that two found listed once', () => {
  const explored = (what) => ({ explored: { writes: false, skipped: [['signs out', what]], sent: [] } });
  const shards = [
    shard(3, 3, recordOf([], { ...explored([]), binds: false })),
    shard(2, 3, recordOf(['/stock', '/returns'], explored(['/logout', '/leave']))),
    shard(1, 3, recordOf(['/orders', '/stock'], explored(['/logout']))),
  ];
  const merged = reportFrom(joinShards(shards));
  expect(merged).toEqual(reportFrom(recordOf(['/orders', '/stock', '/returns'], explored(['/logout', '/leave']))));
  expect(merged.findings).toHaveLength(3);
});

test.each([
  ['Shards 2/3, 3/3 are missing', () => [shard(1, 3)]],
  ['Shard 1/2 is given twice', () => [shard(1, 2), shard(2, 2), shard(1, 2)]],
  ['2.json is from another audit than 1.json: its number of shards differs', () => [shard(1, 2), shard(2, 3)]],
  ['its plan differs', () => [shard(1, 2), shard(2, 2, undefined, { explore: {} })]],
  ['its address differs', () => [shard(1, 2), shard(2, 2, recordOf([], { site: { url: 'http://other.test' } }))]],
  ['its list of accounts differs', () => [shard(1, 2), shard(2, 2, recordOf([], { accounts: [] }))]],
  ['binds no control', () => [shard(1, 1, recordOf([], { binds: false }))]],
])('merging says: %s', (message, shards) => expect(() => joinShards(shards())).toThrow(message));

test.each([
  ['is not a shard', () => readFileSync('tests/fixtures/formats/report-v1.json', 'utf8')],
  ['version: 2 is newer', () => '{"format": "rolelens-shard", "version": 2}'],
  ['not valid JSON', () => textOf(1, 1).slice(0, 500)],
  ['is damaged', () => textOf(1, 1).replace('New order', 'Old order')],
])('reading says: %s', (message, text) => expect(() => parseShardFile(text(), 'a.json')).toThrow(message));

test("a shard's file has no secret and no request's body", () => {
  const record = recordOf(['/orders'], { notes: ['Sent to s3cr3tc00kie'] });
  const request = { method: 'POST', url: at('/orders'), body: 'note=private' };
  record.accounts[0].entries.push(
    ...sent('Viewer', [call('POST /orders', 200, { ...clickOn(button('New order')), request })]),
  );
  expect(JSON.stringify(record)).toContain('private');
  expect(textOf(1, 1, record)).not.toMatch(/s3cr3tc00kie|private/);
});

test('a file of version 1 still gives its report', () => {
  const stored = parseShardFile(readFileSync('tests/fixtures/formats/shard-v1.json', 'utf8'), 'shard-v1.json');
  expect(reportFrom(joinShards([stored])).findings).toMatchObject([{ name: 'New order', verdict: 'exposed-control' }]);
});
