import { createHash } from 'node:crypto';
import { cp, writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { request } from '@playwright/test';
import { passwordOf, type Recipe } from './app';
import { installFromCondaForge, installOnce } from './install';
import { run, serve } from './processes';

const VERSION = '4.1.2';
const roles = { admin: 'Admin', alpha: 'Alpha', gamma: 'Gamma' };

const CONFIG = `
import os
import wtforms_json

# This release of wtforms-json does not take the argument that WTForms 3 added.
def tolerant(process, wrap=wtforms_json.monkey_patch_field_process):
    wrapped = wrap(process)
    return lambda field, *given, extra_filters=None, **more: wrapped(field, *given, **more)

wtforms_json.monkey_patch_field_process = tolerant

SECRET_KEY = "only-for-tests-on-this-computer-0123456789"
SQLALCHEMY_DATABASE_URI = f"sqlite:///{os.environ['SUPERSET_HOME']}/superset.db?check_same_thread=false"
PREVENT_UNSAFE_DB_CONNECTIONS = False
RATELIMIT_ENABLED = AUTH_RATE_LIMITED = False
# Its pages load a tracking pixel from another host, which this policy stops.
TALISMAN_CONFIG = {
    "force_https": False,
    "session_cookie_secure": False,
    "content_security_policy": {"default-src": ["'self'", "'unsafe-inline'", "'unsafe-eval'", "data:", "blob:"]},
}
`;

/** Makes the users, one dataset with a chart and a dashboard that the admin owns, and the install's role table. */
const SEED = `
import csv, json, os, sqlite3, sys
from superset.app import create_app

home = os.environ["SUPERSET_HOME"]
with sqlite3.connect(f"{home}/orders.db") as orders:
    orders.executescript("create table orders (town text, total int); insert into orders values ('Leeds', 4), ('York', 9)")

with create_app().app_context():
    from superset import db, security_manager as security
    from superset.connectors.sqla.models import SqlaTable
    from superset.models.core import Database
    from superset.models.dashboard import Dashboard
    from superset.models.slice import Slice

    roles = [security.find_role(name) for name in ("Admin", "Alpha", "Gamma")]
    passwords = json.loads(sys.argv[1])
    admin, _, gamma = [
        security.add_user(name, name, "Tester", f"{name}@example.test", role, passwords[name])
        for name, role in zip(passwords, roles)
    ]
    with open(f"{home}/roles.csv", "w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["Permission", *(role.name for role in roles)])
        for right in roles[0].permissions:
            table.writerow([str(right), *("yes" if right in role.permissions else "no" for role in roles)])

    source = Database(database_name="Stock", sqlalchemy_uri=f"sqlite:///{home}/orders.db")
    dataset = SqlaTable(table_name="orders", database=source, owners=[admin])
    db.session.add(dataset)
    db.session.commit()
    dataset.fetch_metadata()
    readers = security.add_role("Order readers")
    security.add_permission_role(readers, security.add_permission_view_menu("datasource_access", dataset.get_perm()))
    gamma.roles.append(readers)
    params = json.dumps({"viz_type": "table", "query_mode": "raw", "all_columns": ["town", "total"]})
    chart = Slice(slice_name="Orders by town", viz_type="table", datasource_type="table", datasource_id=dataset.id, params=params, owners=[admin])
    db.session.add(Dashboard(dashboard_title="Turnover", published=True, slices=[chart], owners=[admin]))
    db.session.commit()
`;

const install = () =>
  installFromCondaForge(`superset-${VERSION}`, [
    `superset=${VERSION}`,
    'flask-limiter<3.13',
    'marshmallow<4',
    'setuptools<80',
  ]);

const environment = (bin: string, home: string) => ({
  PATH: `${bin}${delimiter}${process.env.PATH}`,
  HOME: home,
  SUPERSET_HOME: home,
  SUPERSET_CONFIG_PATH: join(home, 'config.py'),
  FLASK_APP: 'superset',
  SCARF_ANALYTICS: 'false',
});

function seededHome(bin: string) {
  const digest = createHash('sha256')
    .update(CONFIG + SEED)
    .digest('hex');
  return installOnce(`superset-${VERSION}-data-${digest.slice(0, 8)}`, async (home) => {
    const env = environment(bin, home);
    await writeFile(env.SUPERSET_CONFIG_PATH, CONFIG);
    for (const command of [['db', 'upgrade'], ['init']]) await run(join(bin, 'superset'), command, { env });
    const passwords = Object.fromEntries(Object.keys(roles).map((user) => [user, passwordOf(user)]));
    await run(join(bin, 'python'), ['-c', SEED, JSON.stringify(passwords)], { env });
  });
}

/** Runs one statement on the app's own database. */
export async function askSuperset(folder: string, sql: string) {
  const script =
    'import sqlite3, sys\nwith sqlite3.connect(sys.argv[1]) as db: print(db.execute(sys.argv[2]).fetchall())';
  return (await run(join(await install(), 'python'), ['-c', script, join(folder, 'superset.db'), sql])).stdout;
}

export const superset: Recipe<keyof typeof roles> = {
  id: 'superset',
  roles,

  async start({ folder, port, url }) {
    const bin = await install();
    await cp(await seededHome(bin), folder, { recursive: true });
    const args = ['--bind', `127.0.0.1:${port}`, '--threads', '6', '--timeout', '120', 'superset.app:create_app()'];
    return serve(join(bin, 'gunicorn'), args, `${url}/health`, { env: environment(bin, folder) });
  },

  async signIn(url, user) {
    const client = await request.newContext({ baseURL: url });
    try {
      const [, token = ''] =
        /name="csrf_token"[^>]*value="([^"]+)"/.exec(await (await client.get('/login/')).text()) ?? [];
      const reply = await client.post('/login/', {
        form: { csrf_token: token, username: user, password: passwordOf(user) },
      });
      if (reply.url().includes('/login')) throw new Error(`Superset did not sign ${user} in.`);
      return await client.storageState();
    } finally {
      await client.dispose();
    }
  },
};
