import { chown, copyFile, writeFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { request } from '@playwright/test';
import { passwordOf, sendJson, type Recipe } from './app';
import { installFromCondaForge } from './install';
import { run, serve } from './processes';

const VERSION = '1.25.5';
const NOBODY = 65534;
const roles = { boss: 'Owner', keeper: 'Admin', writer: 'Write', reader: 'Read' };

const REPO = '/repos/acme/shop';
const base64 = (text: string) => Buffer.from(text).toString('base64');
const SEED: [method: string, path: string, body: object][] = [
  ['POST', '/orgs', { username: 'acme' }],
  ['POST', '/orgs/acme/repos', { name: 'shop', private: true, auto_init: true, default_branch: 'main' }],
  ['PUT', `${REPO}/collaborators/keeper`, { permission: 'admin' }],
  ['PUT', `${REPO}/collaborators/writer`, { permission: 'write' }],
  ['PUT', `${REPO}/collaborators/reader`, { permission: 'read' }],
  ['POST', `${REPO}/labels`, { name: 'bug', color: '#cc3333' }],
  ['POST', `${REPO}/milestones`, { title: 'v1' }],
  ['POST', `${REPO}/issues`, { title: 'Checkout is slow', body: 'It takes a minute.' }],
  ['POST', `${REPO}/issues/1/comments`, { body: 'Still slow.' }],
  ['POST', `${REPO}/contents/prices.txt`, { content: base64('tea 3\n'), branch: 'main', new_branch: 'feature' }],
  ['POST', `${REPO}/pulls`, { title: 'List the prices', head: 'feature', base: 'main' }],
  ['POST', `${REPO}/releases`, { tag_name: 'v0.1', name: 'First cut', target_commitish: 'main' }],
  ['POST', `${REPO}/wiki/new`, { title: 'Home', content_base64: base64('How the shop works.') }],
];

function settings(folder: string, port: number, url: string, user: string) {
  const sections = {
    server: { HTTP_ADDR: '127.0.0.1', HTTP_PORT: port, ROOT_URL: `${url}/`, DISABLE_SSH: true, OFFLINE_MODE: true },
    database: { DB_TYPE: 'sqlite3', PATH: join(folder, 'gitea.db') },
    security: { INSTALL_LOCK: true },
    service: { DISABLE_REGISTRATION: true },
    'cron.update_checker': { ENABLED: false },
    log: { LEVEL: 'Warn' },
  };
  const lines = Object.entries(sections).flatMap(([name, values]) => [
    `[${name}]`,
    ...Object.entries(values).map(([key, value]) => `${key} = ${value}`),
  ]);
  return [`RUN_USER = ${user}`, ...lines].join('\n');
}

export const gitea: Recipe<keyof typeof roles> = {
  id: 'gitea',
  roles,

  async start({ folder, port, url }) {
    const bin = await installFromCondaForge(`gitea-${VERSION}`, [`gitea=${VERSION}`]);
    // Gitea does not run as root. Under root it runs as nobody, from a copy, since nobody cannot read root's cache.
    const isRoot = process.getuid?.() === 0;
    const user = isRoot ? 'nobody' : userInfo().username;
    const program = join(isRoot ? folder : bin, 'gitea');
    const config = join(folder, 'app.ini');
    await writeFile(config, settings(folder, port, url, user));
    if (isRoot) {
      await copyFile(join(bin, 'gitea'), program);
      for (const path of [folder, config]) await chown(path, NOBODY, NOBODY);
    }
    const options = {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: folder, USER: user },
      ...(isRoot && { uid: NOBODY, gid: NOBODY }),
    };
    const paths = ['--work-path', folder, '--config', config];

    await run(program, [...paths, 'migrate'], options);
    for (const name of Object.keys(roles)) {
      const account = ['--username', name, '--password', passwordOf(name), '--email', `${name}@example.test`];
      const flags = ['--must-change-password=false', `--admin=${name === 'boss'}`];
      await run(program, [...paths, 'admin', 'user', 'create', ...account, ...flags], options);
    }
    const stop = await serve(program, [...paths, 'web'], `${url}/api/healthz`, options);
    try {
      const authorization = `Basic ${base64(`boss:${passwordOf('boss')}`)}`;
      for (const [method, path, body] of SEED) await sendJson(method, `${url}/api/v1${path}`, body, { authorization });
    } catch (error) {
      await stop();
      throw error;
    }
    return stop;
  },

  async signIn(url, user) {
    const client = await request.newContext({ baseURL: url });
    try {
      const form = { user_name: user, password: passwordOf(user) };
      const reply = await client.post('/user/login', { form });
      if (reply.url().includes('/user/login')) throw new Error(`Gitea did not sign ${user} in (${reply.status()}).`);
      return await client.storageState();
    } finally {
      await client.dispose();
    }
  },
};
