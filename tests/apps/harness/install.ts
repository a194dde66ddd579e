import { mkdir, mkdtemp, realpath, rm, symlink } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { run } from './processes';

function cacheFolder() {
  const { ROLELENS_APPS_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(ROLELENS_APPS_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'rolelens', 'apps'));
}

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/**
 * The folder of a cached install. Each installer fills a folder of its own and then publishes it with a symbolic link,
 * which only one can create. So there is no lock to go stale, and nobody sees half an install.
 */
export async function installOnce(name: string, install: (folder: string) => Promise<unknown>) {
  const link = join(cacheFolder(), name);
  const cached = await realpath(link).catch(() => undefined);
  if (cached) return cached;
  await mkdir(cacheFolder(), { recursive: true });
  const folder = await mkdtemp(`${link}.`);
  try {
    await install(folder);
    await symlink(folder, link, 'junction');
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    if (codeOf(error) !== 'EEXIST') throw error;
  }
  return realpath(link);
}

/** Installs packages from conda-forge and gives the folder of their programs. */
export async function installFromCondaForge(name: string, packages: string[]) {
  const folder = await installOnce(name, async (target) => {
    const options = ['--yes', '--quiet', '--prefix', join(target, 'env'), '--channel', 'conda-forge'];
    await run('micromamba', ['create', ...options, ...packages]).catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error;
      throw new Error(
        `${name} is installed with micromamba, which is not on the PATH. Install micromamba and try again.`,
      );
    });
  });
  return join(folder, 'env', 'bin');
}

/** Installs those of some Debian packages that are missing, which only root can do. */
export async function installFromDebian(packages: string[]) {
  const { stdout } = await run('dpkg-query', ['--show', '--showformat=${db:Status-Status}\n', ...packages]).catch(
    () => ({ stdout: '' }),
  );
  if (stdout === 'installed\n'.repeat(packages.length)) return;
  if (process.getuid?.() !== 0) throw new Error(`Install these Debian packages and try again: ${packages.join(' ')}.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  await run('apt-get', ['update'], { env });
  await run('apt-get', ['install', '--yes', '--no-install-recommends', ...packages], { env });
}
