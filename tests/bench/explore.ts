import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { loadPlainly, seconds } from './audit';

// Explores an app of 60 kinds of page as an admin and three roles. An argument gives another number of kinds.

const KINDS = Number(process.argv[2] ?? 60);
const USERS = ['admin', 'manager', 'clerk', 'guest'];
const syllable = (at) => 'bdfgklmnpr'[at % 10];
const THINGS = Array.from(
  { length: KINDS },
  (_, at) => `${syllable(at)}a${syllable(Math.floor(at / 10))}o${syllable(Math.floor(at / 100))}ets`,
);

const AREA = 60;

/** A page links to the others of its area and to each area's first, so that a larger app has pages of about the same size. */
const linksOf = (thing) =>
  THINGS.filter((_, at) => at % AREA === 0 || Math.floor(at / AREA) === Math.floor(THINGS.indexOf(thing) / AREA));

/** The resident memory of a process and all that it started, in MB. What they share is counted for each. */
async function memoryUnder(root) {
  const { stdout } = await promisify(execFile)('ps', ['-eo', 'pid=,ppid=,rss=']);
  const processes = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const total = (id) =>
    processes.reduce((sum, [pid, parent, kB]) => sum + (pid === id ? kB : parent === id ? total(pid) : 0), 0);
  return Math.round(total(root) / 1024);
}

/** Each page is a list whose rows have a menu. A guest is wrongly offered the first page's Delete. */
function pageFor(user, thing) {
  const mayDelete = user === 'admin' || user === 'manager' || (user === 'guest' && thing === THINGS[0]);
  const row = (name) => `<tr><td>${name}<td><button aria-haspopup="menu" popovertarget="menu">More</button>`;
  return `<!doctype html><title>${thing}</title><nav>${linksOf(thing)
    .map((each) => `<a href="/${each}">${each}</a> `)
    .join('')}</nav>
    <main><h1>${thing}</h1><table>${['Ash', 'Birch', 'Cedar'].map(row).join('')}</table>
    <div id="menu" role="menu" popover><button role="menuitem">Copy link</button>
      ${mayDelete ? `<button role="menuitem" onclick="fetch('/api/${thing}/1', { method: 'DELETE' })">Delete ${thing}</button>` : ''}</div></main>`;
}

const server = createServer(({ url, headers }, response) => {
  const user = /user=(\w+)/.exec(headers.cookie ?? '')?.[1];
  response.writeHead(200, { 'content-type': 'text/html' }).end(pageFor(user, url.slice(1)));
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${server.address().port}`;
const folder = await mkdtemp(join(tmpdir(), 'rolelens-bench-'));
try {
  const cookie = {
    name: 'user',
    domain: '127.0.0.1',
    path: '/',
    expires: -1,
    httpOnly: true,
    secure: false,
    sameSite: 'Lax',
  };
  const states = USERS.map((value) => ({ origins: [], cookies: [{ ...cookie, value }] }));
  const fileOf = (name) => join(folder, name);
  for (const [at, user] of USERS.entries()) await writeFile(fileOf(user), JSON.stringify(states[at]));
  const rows = THINGS.flatMap((thing) => [`View ${thing},yes,yes,yes,yes`, `Delete ${thing},yes,yes,no,no`]);
  await writeFile(fileOf('roles.csv'), [`Task,${USERS}`, ...rows].join('\n'));

  const paths = THINGS.map((thing) => `/${thing}`);
  const plain = await seconds(() => loadPlainly(url, states, paths));
  const args = [
    ...[
      'dist/cli/main.js',
      'explore',
      url + paths[0],
      '--catalog',
      fileOf('roles.csv'),
      '--reference',
      fileOf('admin'),
    ],
    ...USERS.slice(1).flatMap((user) => ['--account', `${user}=${fileOf(user)}`]),
    ...['--pages', String(KINDS), '--minutes', String(KINDS), '--no-pictures'],
  ];
  // A finding ends the command with status 1.
  let result;
  let peakMB = 0;
  const running = promisify(execFile)(process.execPath, args, { maxBuffer: Infinity });
  running.child.stderr.pipe(process.stderr);
  const watch = setInterval(async () => (peakMB = Math.max(peakMB, await memoryUnder(running.child.pid))), 3000);
  const explored = await seconds(async () => (result = await running.catch((ended) => ended)));
  clearInterval(watch);
  console.log(result.stdout);
  console.log({ kinds: KINDS, exploreSeconds: Math.round(explored), playwrightSeconds: Math.round(plain), peakMB });
} finally {
  server.close();
  await rm(folder, { recursive: true });
}
