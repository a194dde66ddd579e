import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { catalogOf } from '@/shared/importers/catalog-of';
import { LIMITS } from '@/shared/importers/limits';
import { readSource } from '@/shared/importers/read-source';
import { workbook } from './imported';

const read = (content, file) => catalogOf(readSource({ file, content }));
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const csv = (roles, capabilities) =>
  [
    ['Action', ...times(roles, (at) => `Team ${at} admin`)],
    ...times(capabilities, (at) => [`Edit thing ${at}`, ...times(roles, (role) => Number(role <= at))]),
  ].join('\n');

/** An archive whose headers claim that its large file is a small one. */
function lyingArchive() {
  const archive = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(LIMITS.unpackedBytes + 1) }, { level: 1 }));
  archive.writeUInt32LE(10, 22);
  return archive;
}

const nestedGroups = (depth) => `${'[{"name":"g","subGroups":'.repeat(depth)}[]${'}]'.repeat(depth)}`;
const farCell = (row) => `<row r="${row}"><c r="XFD${row}"><v>1</v></c></row>`;

it.each([
  ['20 MB', 'a.csv', () => new Uint8Array(LIMITS.fileBytes + 1)],
  ['2,000 roles', 'a.csv', () => csv(LIMITS.roles + 1, 2)],
  ['20,000 capabilities', 'a.csv', () => csv(2, LIMITS.capabilities + 1)],
  ['10,000,000 cells', 'a.csv', () => `a,b\n${','.repeat(LIMITS.cells + 1)}`],
  [
    '10,000,000 cells',
    'a.html',
    () => `<table><tr>${'<td colspan=1000 rowspan=1000>'.repeat(11)}${'<tr>'.repeat(1000)}`,
  ],
  ['10,000,000 cells', 'a.xlsx', () => workbook([{ xml: times(700, (at) => farCell(at + 1)).join('') }])],
  ['2,000,000 lines', 'a.csv', () => `a,b${'\n'.repeat(LIMITS.lines + 1)}`],
  ['5,000 tables', 'a.md', () => 'a|b\n-|-\nc|d\ntext\n'.repeat(LIMITS.tables + 1)],
  ['500 levels', 'a.html', () => `<html>${'<div>'.repeat(100_000)}`],
  ['500 levels', 'a.json', () => `{"realm":"r","groups":${nestedGroups(600)}}`],
  ['100 MB', 'a.xlsx', lyingArchive],
  [
    '100 MB',
    'b.xlsx',
    () => zipSync({ 'xl/workbook.xml': strToU8(' '.repeat(LIMITS.unpackedBytes + 1)) }, { level: 1 }),
  ],
])('past the limit of %s, %s is refused', (limit, file, content) => {
  expect(() => read(content(), file)).toThrow(new RegExp(`^${file}: .* limit of ${limit}`));
});

it('reads 2,000 roles by 20,000 capabilities', () => {
  const pairs = times(LIMITS.capabilities, (at) => `role ${at % LIMITS.roles},thing${at}:edit`);
  const { roles, capabilities } = read(`role,permission\n${pairs.join('\n')}`, 'a.csv');
  expect([roles.length, capabilities.length, roles[7].allow.length]).toEqual([2000, 20_000, 10]);
});

it('reads a full table at either limit', () => {
  expect(read(csv(LIMITS.roles, 3), 'a.csv').roles).toHaveLength(2000);
  expect(read(csv(3, LIMITS.capabilities), 'a.csv').roles[2].allow).toHaveLength(19_998);
});
