// What each importer costs at a tenth of its largest input, and at all of it. Each reading has a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { catalogOf } from '@/shared/importers/catalog-of';
import { readSource } from '@/shared/importers/read-source';
import { html, markdown, workbook } from '../unit/importers/imported';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const table = (roles, capabilities) => [
  ['Action', ...times(roles, (at) => `Team ${at} admin`)],
  ...times(capabilities, (at) => [`Edit thing ${at}`, ...times(roles, (role) => ((role + at) % 3 ? '0' : '1'))]),
];

const INPUTS = {
  '2,000 by 4,900.csv': (share) => table(2000, 4900 * share).join('\n'),
  '240 by 20,000.md': (share) => markdown(table(240, 20_000 * share)),
  '100 by 20,000.html': (share) => html(table(100, 20_000 * share)),
  '25 by 20,000.xlsx': (share) => workbook([{ rows: table(25, 20_000 * share) }]),
  '2,000 by 20,000, as 700,000 grants.csv': (share) =>
    ['role,permission', ...times(700_000 * share, (at) => `role ${at % 1999},thing${at % (20_000 * share)}:edit`)].join(
      '\n',
    ),
  'refused, 2 by 800,000.csv': (share) => table(2, 800_000 * share).join('\n'),
  'refused, 2 by 300,000.html': (share) => html(table(2, 300_000 * share)),
  '2,000 Keycloak roles in a chain.json': (share) => {
    const role = (at) => ({ name: `r${at}`, composites: { realm: at ? [`r${at - 1}`] : [] } });
    const users = times(400_000 * share, (at) => ({ username: `user${at}`, enabled: true }));
    return JSON.stringify({ realm: 'large', roles: { realm: times(2000 * share, role) }, users });
  },
};

function measure(file) {
  const content = readFileSync(file);
  const [cpu, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
  try {
    catalogOf(readSource({ file, content }));
  } catch (error) {
    if (!file.includes('refused') || !error.message.includes('limit')) throw error;
  }
  const { user, system } = process.cpuUsage(cpu);
  const peak = process.resourceUsage().maxRSS * 1024 - memory;
  return `${(content.length / 2 ** 20).toFixed(1)} MB: ${((user + system) / 1e6).toFixed(1)} s, ${Math.round(peak / 2 ** 20)} MB`;
}

function measureAll() {
  const folder = mkdtempSync(join(tmpdir(), 'rolelens-bench-'));
  try {
    for (const [name, make] of Object.entries(INPUTS)) {
      const figures = [0.1, 1].map((share) => {
        writeFileSync(join(folder, name), make(share));
        return execFileSync(process.execPath, [...process.execArgv, process.argv[1], join(folder, name)], {
          encoding: 'utf8',
        }).trim();
      });
      console.log([name, ...figures].join(' | '));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) console.log(measure(process.argv[2]));
else measureAll();
