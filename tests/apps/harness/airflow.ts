import { createHash, randomBytes } from 'node:crypto';
import { cp, mkdir, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { passwordOf, sendJson, type Recipe } from './app';
import { installFromCondaForge, installOnce } from './install';
import { run, serve } from './processes';

const VERSION = '3.1.8';
const roles = { admin: 'admin', op: 'op', user: 'user', viewer: 'viewer' };

const DAGS = `
from airflow.providers.standard.operators.empty import EmptyOperator
from airflow.sdk import Asset, dag

def steps():
    EmptyOperator(task_id="extract") >> EmptyOperator(task_id="load", outlets=[Asset("orders")])

daily = dag(dag_id="daily_orders", tags=["sample"])(steps)()
weekly = dag(dag_id="weekly_report", tags=["sample"])(steps)()
`;

/** No scheduler runs, so the sample run stays queued. */
const SEED = [
  ['db', 'migrate'],
  ['dags', 'reserialize'],
  ['dags', 'trigger', 'daily_orders', '--run-id', 'sample_run'],
  ['variables', 'set', 'region', 'test-west'],
  ['connections', 'add', 'warehouse', '--conn-type', 'generic', '--conn-host', '127.0.0.1'],
  ['pools', 'set', 'reports', '2', 'Sample pool'],
];

const environment = (bin: string, home: string) => ({
  PATH: `${bin}${delimiter}${process.env.PATH}`,
  HOME: home,
  AIRFLOW_HOME: home,
  PYTHONWARNINGS: 'ignore',
  DO_NOT_TRACK: '1',
  SCARF_ANALYTICS: 'false',
  AIRFLOW__CORE__LOAD_EXAMPLES: 'False',
  AIRFLOW__CORE__DAGS_ARE_PAUSED_AT_CREATION: 'False',
  AIRFLOW__CORE__FERNET_KEY: '',
});

/** Each command takes many seconds, so the seeded database is cached too, under the name of what went into it. */
function seededHome(bin: string) {
  const digest = createHash('sha256')
    .update(JSON.stringify([DAGS, SEED]))
    .digest('hex');
  return installOnce(`airflow-${VERSION}-data-${digest.slice(0, 8)}`, async (home) => {
    await mkdir(join(home, 'dags'));
    await writeFile(join(home, 'dags', 'sample.py'), DAGS);
    for (const command of SEED) await run(join(bin, 'airflow'), command, { env: environment(bin, home) });
  });
}

export const airflow: Recipe<keyof typeof roles> = {
  id: 'airflow',
  roles,

  async start({ folder, port, url }) {
    const packages = ['python=3.12', `apache-airflow=${VERSION}`, 'sqlalchemy<2.1'];
    const bin = await installFromCondaForge(`airflow-${VERSION}`, packages);
    // The seed's airflow.cfg holds its own paths, and would point every start at the cached database.
    await cp(await seededHome(bin), folder, { recursive: true, filter: (path) => !/(\.cfg|[\\/]logs)$/.test(path) });
    const users = Object.keys(roles);
    const passwords = join(folder, 'passwords.json');
    await writeFile(passwords, JSON.stringify(Object.fromEntries(users.map((user) => [user, passwordOf(user)]))));
    const env = {
      ...environment(bin, folder),
      AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_USERS: users.map((user) => `${user}:${user}`).join(','),
      AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_PASSWORDS_FILE: passwords,
      AIRFLOW__API_AUTH__JWT_SECRET: randomBytes(48).toString('hex'),
      AIRFLOW__API__BASE_URL: url,
    };
    const args = ['api-server', '--host', '127.0.0.1', '--port', String(port), '--workers', '1'];
    return serve(join(bin, 'airflow'), args, `${url}/api/v2/version`, { env });
  },

  async signIn(url, user) {
    const reply = await sendJson('POST', `${url}/auth/token`, { username: user, password: passwordOf(user) });
    const cookie = { name: '_token', value: reply.access_token, domain: '127.0.0.1', path: '/', expires: -1 };
    return { cookies: [{ ...cookie, httpOnly: true, secure: false, sameSite: 'Lax' }], origins: [] };
  },
};
