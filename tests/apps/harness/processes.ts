import { execFile, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';

const START_LIMIT_MS = 300_000;
const STOP_LIMIT_MS = 10_000;
const KEPT_OUTPUT = 4000;

export type RunOptions = Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;

export function run(program: string, args: string[], options: RunOptions = {}) {
  return promisify(execFile)(program, args, { ...options, maxBuffer: 64 * 1024 * 1024 });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a server and waits until `ready`, an address or a test, answers. Gives the function that stops it and its children. */
export async function serve(
  program: string,
  args: string[],
  ready: string | (() => Promise<boolean>),
  options: RunOptions,
) {
  // A process group of its own lets one signal reach the workers that it forks, and nothing else.
  const child = spawn(program, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  await once(child, 'spawn');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => (output = (output + chunk).slice(-KEPT_OUTPUT)));
  }
  const exited = once(child, 'exit');
  const signal = (name: NodeJS.Signals) => {
    try {
      process.kill(-child.pid!, name);
    } catch {
      // The group has ended already.
    }
  };
  const kill = () => signal('SIGKILL');
  process.once('exit', kill);
  const stop = async () => {
    signal('SIGTERM');
    await Promise.race([exited, pause(STOP_LIMIT_MS, undefined, { ref: false })]);
    kill();
    process.off('exit', kill);
    await exited;
  };

  const deadline = Date.now() + START_LIMIT_MS;
  while (!(await (typeof ready === 'string' ? answers(ready) : ready()))) {
    if (child.exitCode !== null || child.signalCode !== null || Date.now() > deadline) {
      await stop();
      throw new Error(`${program} did not start. Its last output:\n${output}`);
    }
    await pause(250);
  }
  return stop;
}

function answers(url: string) {
  return fetch(url, { signal: AbortSignal.timeout(10_000) }).then(
    (reply) => reply.ok,
    () => false,
  );
}
