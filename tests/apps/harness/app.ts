import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BrowserContext } from '@playwright/test';
import { freePort } from './processes';

export type StorageState = Awaited<ReturnType<BrowserContext['storageState']>>;

/** How one real app is run and signed in to. */
export interface Recipe<User extends string> {
  /** The id of its built-in catalog and profile, where it has them. */
  id: string;
  /** Each user's role in that catalog. */
  roles: Record<User, string>;
  /** Installs it if need be and starts it with its data in `folder`. Gives the function that stops it. */
  start(place: { folder: string; port: number; url: string }): Promise<() => Promise<void>>;
  signIn(url: string, user: User): Promise<StorageState>;
}

export interface App<User extends string = string> {
  id: string;
  /** Its origin, with no slash at the end. */
  url: string;
  /** Where its data is. An app with no built-in catalog has its role table there, as `roles.csv`. */
  folder: string;
  roles: Record<User, string>;
  /** A fresh sign-in, for `context.setStorageState` or, written as JSON, for a plan. */
  signIn(user: User): Promise<StorageState>;
  stop(): Promise<void>;
}

export const passwordOf = (user: string) => `${user}-Test-1234`;

/** `ROLELENS_GITEA_URL` and the like name an instance that `serve.ts` has started already. */
export const urlVariable = (id: string) => `ROLELENS_${id.toUpperCase().replaceAll('-', '_')}_URL`;
export const folderVariable = (id: string) => urlVariable(id).replace(/URL$/, 'FOLDER');

export async function startApp<User extends string>(recipe: Recipe<User>): Promise<App<User>> {
  const at = (url: string, folder: string, stop: () => Promise<void>) => ({
    id: recipe.id,
    folder,
    roles: recipe.roles,
    url,
    signIn: (user: User) => recipe.signIn(url, user),
    stop,
  });
  const running = process.env[urlVariable(recipe.id)];
  if (running) return at(running, process.env[folderVariable(recipe.id)] ?? '', async () => {});

  const folder = await mkdtemp(join(tmpdir(), `rolelens-${recipe.id}-`));
  const clear = () => rm(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const stop = await recipe.start({ folder, port, url });
    return at(url, folder, () => stop().then(clear));
  } catch (error) {
    await clear();
    throw error;
  }
}

export async function sendJson(method: string, url: string, body: unknown, headers = {}) {
  const reply = await fetch(url, {
    method,
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${method} ${url} gave ${reply.status}: ${text}`);
  return text ? JSON.parse(text) : undefined;
}
