import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { catalogOf } from '@/shared/importers/catalog-of';
import { LIMITS } from '@/shared/importers/limits';
import { readSource } from '@/shared/importers/read-source';
import { html, imported, markdown, workbook } from './imported';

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

it.each([
  ['a.csv', (rows) => rows.join('\n')],
  ['a.md', markdown],
  ['a.html', html],
])('refuses %s with too many columns', (file, write) => {
  const row = (text) => times(LIMITS.columns + 1, () => text);
  expect(() => read(write([row('Admin'), row('Yes')]), file)).toThrow('limit of 25,000 columns');
});

// Each file ends in another fault, which a whole read would name first.
it.each([
  ['a.csv', (rows) => `${rows.join('\n')}\n"never closed`],
  ['a.html', (rows) => html(rows) + '<div>'.repeat(600)],
  ['a.xlsx', (rows) => workbook([{ rows }, { xml: times(700, (at) => farCell(at + 1)).join('') }])],
])('refuses a long %s by its first rows', (file, write) => {
  const rows = [['Action', 'Admin'], ...times(50_001, (at) => [`Edit thing ${at}`, 1])];
  expect(() => read(write(rows), file)).toThrow('limit of 20,000 capabilities');
});

it('reads a long list whose first rows end inside a quoted value', () => {
  const rows = times(26_000, (at) => `role ${at % 2},"Edit\nthing ${at % 7}"`);
  expect(read(`role,permission\n${rows.join('\n')}`, 'a.csv').capabilities).toHaveLength(7);
});

it('refuses a list whose rows multiply into too many pairs', () => {
  const row = `"${times(150, (at) => `r${at}`)}","${times(150, (at) => `a:${at}`)}"\n`;
  expect(() => read(`role,permission\n${row.repeat(500)}`, 'a.csv')).toThrow('limit of 10,000,000 cells');
});

it('refuses unclosed tags that the parser would repeat without end', () => {
  const page = `<html>${times(400, (at) => `<p><b id=${at}></p>`).join('')}${'<p>a</p>'.repeat(2000)}`;
  expect(() => read(page, 'a.html')).toThrow('never closed');
});

const SMALL = [
  ['Action', 'Viewer', 'Admin'],
  ['View posts', 'Yes', 'Yes'],
  ['Edit posts', 'No', 'Yes'],
];

it.each([
  ['a.csv', 'thousands of empty rows', `${SMALL.join('\n')}${'\n,,'.repeat(20_000)}`],
  ['a.xlsx', 'a stray cell far below', workbook([{ rows: [...SMALL, ...times(20_000, () => []), ['Draft']] }])],
  [
    'a.xlsx',
    'a note merged over the rest of the sheet',
    workbook([{ rows: [...SMALL, [], ['Draft']], merges: ['A5:XFD1048576'] }]),
  ],
  ['a.html', 'every cell spanning many columns', html(SMALL).replaceAll('<td>', '<td colspan=1000>')],
  ['a.html', 'deep cells', html(SMALL).replaceAll('<td>', `<td>${'<span>'.repeat(480)}`)],
])('reads a small table in %s with %s', (file, _, content) => {
  expect(imported(content, file).rows).toEqual({ 'View posts': 'YY', 'Edit posts': 'nY' });
});

it('tells apart cells that differ only in an attribute or in their nesting', () => {
  const cells = ['<i class="fa-check"></i>', '<i class="fa-times"></i>', '<sup>1</sup>✓', '<sup></sup>✓'];
  const rows = [
    ['Action', 'Admin', 'Editor', 'Viewer', 'Guest'],
    ['View posts', ...cells],
  ];
  expect(imported(html(rows), 'a.html').rows).toEqual({ 'View posts': 'YncY' });
});

it('gives a footnote once in a cell that points to it twice', () => {
  const { conditions } = imported(`${markdown(SMALL).replace('No', 'Yes[^a][^a]')}\n[^a]: if invited`);
  expect(conditions).toEqual(['the condition “if invited” is met']);
});

it('refuses a catalog with very many wrong fields in words', () => {
  const catalog = { ...read(csv(2, 2), 'a.csv'), roles: [{ name: 'a', allow: times(300_000, () => 1) }] };
  expect(() => read(JSON.stringify(catalog), 'a.json')).toThrow(/^a.json: too many of its fields are wrong/);
});
