import { writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { passwordOf, sendJson, type Recipe } from './app';
import { installOnce } from './install';
import { run, serve } from './processes';

const VERSION = '4.1.18';

const node = (id: string, type: string, name: string, x: number, y: number, next: string[], rest: object) => ({
  ...{ id, type, name, x, y, z: 'tab1', wires: next.length ? [next] : [] },
  ...rest,
});
const inject = (payload: string) => ({ props: [{ p: 'payload' }], payload, payloadType: 'str', repeat: '' });

/** Each run of the flow adds one to the global `orders`, which `GET /context/global/orders` shows. */
const FLOWS = [
  { id: 'tab1', type: 'tab', label: 'Orders' },
  node('inj1', 'inject', 'Send order', 160, 80, ['fn1'], inject('order')),
  node('fn1', 'function', 'Count', 330, 80, ['dbg1'], {
    func: "const before = global.get('orders') ?? 0;\nglobal.set('orders', before + 1);\nreturn msg;",
    outputs: 1,
  }),
  node('dbg1', 'debug', 'Log', 490, 80, [], { active: true, tosidebar: true, complete: 'payload' }),
];

export const nodeRed: Recipe<'admin' | 'viewer'> = {
  id: 'node-red',
  roles: { admin: 'admin', viewer: 'viewer' },

  async start({ folder, port, url }) {
    const home = await installOnce(`node-red-${VERSION}`, (target) =>
      run('npm', ['install', '--prefix', target, '--no-audit', '--no-fund', `node-red@${VERSION}`], { cwd: target }),
    );
    const program = join(home, 'node_modules', 'node-red', 'red.js');
    const { hashSync } = createRequire(program)('bcryptjs');
    const users = Object.entries({ admin: '*', viewer: 'read' }).map(([username, permissions]) => ({
      username,
      permissions,
      password: hashSync(passwordOf(username), 4),
    }));
    const settings = {
      uiHost: '127.0.0.1',
      uiPort: port,
      flowFile: 'flows.json',
      credentialSecret: false,
      adminAuth: { type: 'credentials', users },
      telemetry: { enabled: false, updateNotification: false },
      // With no catalogue, the palette manager fetches nothing from the internet.
      editorTheme: { tours: false, palette: { catalogues: [] } },
    };
    await writeFile(join(folder, 'settings.js'), `module.exports = ${JSON.stringify(settings)};`);
    await writeFile(join(folder, 'flows.json'), JSON.stringify(FLOWS));
    return serve(process.execPath, [program, '--no-telemetry', '--userDir', folder], `${url}/auth/login`, {});
  },

  async signIn(url, user) {
    const tokens = await sendJson('POST', `${url}/auth/token`, {
      client_id: 'node-red-editor',
      grant_type: 'password',
      scope: '',
      username: user,
      password: passwordOf(user),
    });
    return {
      cookies: [],
      origins: [{ origin: url, localStorage: [{ name: 'auth-tokens', value: JSON.stringify(tokens) }] }],
    };
  },
};
