import { mkdir, readdir, readlink, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { request } from '@playwright/test';
import { passwordOf, type Recipe } from './app';
import { installFromDebian, installOnce } from './install';
import { run, serve } from './processes';

const roles = {
  administrator: 'Administrator',
  editor: 'Editor',
  author: 'Author',
  contributor: 'Contributor',
  subscriber: 'Subscriber',
};

/** Unpacked and not installed, since installing them would bring a web server. */
const PACKAGES = [
  'wordpress',
  'wordpress-theme-twentytwentythree',
  'php-getid3',
  'libjs-underscore',
  'libjs-lodash',
  'node-lodash',
];
const SITE = 'usr/share/wordpress';

const CONFIG = `<?php
foreach ([
  'DB_NAME' => 'site', 'DB_USER' => 'root', 'DB_PASSWORD' => '', 'DB_CHARSET' => 'utf8mb4',
  'DB_HOST' => 'localhost:' . getenv('SITE_FOLDER') . '/db.sock',
  'WP_HOME' => getenv('SITE_URL'), 'WP_SITEURL' => getenv('SITE_URL'),
  'WPMU_PLUGIN_DIR' => getenv('SITE_FOLDER') . '/plugins',
  'WP_HTTP_BLOCK_EXTERNAL' => true, 'DISABLE_WP_CRON' => true, 'AUTOMATIC_UPDATER_DISABLED' => true,
] as $name => $value) define($name, $value);
$table_prefix = 'wp_';
defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
require ABSPATH . 'wp-settings.php';
`;

/** Neither the server nor its pages may reach another host. */
const OFFLINE = `<?php
add_filter('pre_http_request', fn () => new WP_Error('offline', 'This site is offline.'));
add_filter('pre_wp_mail', '__return_true');
add_filter('pre_option_show_avatars', '__return_zero');
add_action('init', function () {
  foreach (['wp_head' => 7, 'admin_print_scripts' => 10] as $hook => $order) remove_action($hook, 'print_emoji_detection_script', $order);
  foreach (['core', 'plugins', 'themes'] as $part) remove_action('admin_init', "_maybe_update_$part");
  foreach (['plugins', 'themes'] as $part) remove_action("load-$part.php", "wp_update_$part");
});
add_action('admin_init', fn () => remove_action('admin_print_scripts', 'print_emoji_detection_script'));
`;

/** Makes the users and a post of each writer, and prints the role table as the install has it. */
const SEED = `<?php
define('WP_INSTALLING', true);
$_SERVER['HTTP_HOST'] = '127.0.0.1';
require $argv[1] . '/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';
$passwords = json_decode($argv[2], true);
wp_install('Test site', 'administrator', 'administrator@example.test', false, '', array_shift($passwords));
// WordPress makes its keys at their first use. Two sign-ins at once would each make one, and the loser's cookie would be void.
array_map('wp_salt', ['auth', 'logged_in', 'nonce']);
foreach ($passwords as $name => $password) {
  $id = wp_insert_user(['user_login' => $name, 'user_pass' => $password, 'user_email' => "$name@example.test", 'role' => $name]);
  $status = $name === 'contributor' ? 'draft' : 'publish';
  if ($name !== 'subscriber') wp_insert_post(['post_title' => "News from the $name", 'post_author' => $id, 'post_status' => $status]);
}
$all = wp_roles()->roles;
$table = ['Capability,' . implode(',', array_column($all, 'name'))];
foreach (array_keys($all['administrator']['capabilities']) as $right)
  if (!str_starts_with($right, 'level_'))
    $table[] = "$right," . implode(',', array_map(fn ($role) => empty($role['capabilities'][$right]) ? 'no' : 'yes', $all));
file_put_contents(getenv('SITE_FOLDER') . '/roles.csv', implode("\\n", $table));
`;

/** Debian's links point into /usr/share, where these packages are not. */
async function relink(root: string) {
  for (const entry of await readdir(join(root, SITE), { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    const target = entry.isSymbolicLink() ? await readlink(path) : '';
    if (!target.startsWith('/') || !(await stat(join(root, target)).catch(() => undefined))) continue;
    await rm(path);
    await symlink(join(root, target), path);
  }
}

const unpacked = () =>
  installOnce('wordpress-debian', async (root) => {
    await run('apt-get', ['update']);
    await run('apt-get', ['download', ...PACKAGES], { cwd: root });
    for (const file of await readdir(root)) await run('dpkg', ['--extract', join(root, file), root]);
    await relink(root);
    await rm(join(root, SITE, 'wp-config.php'), { force: true });
    await writeFile(join(root, SITE, 'wp-config.php'), CONFIG);
  });

/** Asks the site's database, which listens on a socket in the site's folder. */
export async function askWordPress(folder: string, sql: string) {
  const { stdout } = await run('mariadb', [
    '--no-defaults',
    `--socket=${folder}/db.sock`,
    '--user=root',
    '--batch',
    '--execute',
    sql,
  ]);
  return stdout;
}

export const wordpress: Recipe<keyof typeof roles> = {
  id: 'wordpress',
  roles,

  async start({ folder, port, url }) {
    await installFromDebian(['php-cli', 'php-mysql', 'php-xml', 'mariadb-server-core', 'mariadb-client-core']);
    const site = join(await unpacked(), SITE);
    const env = {
      PATH: `${process.env.PATH}:/usr/sbin`,
      SITE_FOLDER: folder,
      SITE_URL: url,
      PHP_CLI_SERVER_WORKERS: '3',
    };
    await mkdir(join(folder, 'plugins'));
    await writeFile(join(folder, 'plugins', 'offline.php'), OFFLINE);
    await writeFile(join(folder, 'seed.php'), SEED);

    const database = ['--no-defaults', `--datadir=${folder}/data`, `--user=${userInfo().username}`];
    await run('mariadb-install-db', [...database, '--auth-root-authentication-method=normal', '--skip-test-db'], {
      env,
    });
    const isReady = () =>
      askWordPress(folder, 'create database if not exists site').then(
        () => true,
        () => false,
      );
    const stopDatabase = await serve(
      'mariadbd',
      [...database, '--skip-networking', `--socket=${folder}/db.sock`],
      isReady,
      { env },
    );
    try {
      const passwords = Object.fromEntries(Object.keys(roles).map((user) => [user, passwordOf(user)]));
      await run('php', [join(folder, 'seed.php'), site, JSON.stringify(passwords)], { env });
      const args = ['-d', 'opcache.enable_cli=1', '-S', `127.0.0.1:${port}`, '-t', site];
      const stopSite = await serve('php', args, `${url}/wp-login.php`, { env });
      return () => stopSite().then(stopDatabase);
    } catch (error) {
      await stopDatabase();
      throw error;
    }
  },

  async signIn(url, user) {
    const client = await request.newContext({ baseURL: url });
    try {
      // The form sets a cookie that signing in asks for.
      await client.get('/wp-login.php');
      const reply = await client.post('/wp-login.php', { form: { log: user, pwd: passwordOf(user) } });
      if (reply.url().includes('wp-login')) throw new Error(`WordPress did not sign ${user} in.`);
      return await client.storageState();
    } finally {
      await client.dispose();
    }
  },
};
